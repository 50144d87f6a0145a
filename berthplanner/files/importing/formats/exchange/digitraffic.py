"""The port calls of Finland's Digitraffic."""

from collections.abc import Iterator

from berthplanner.files.importing.formats.exchange.messages import Record, at, each_in


def digitraffic_stops(call: Record) -> Iterator[Record]:
    for stop in each_in(call, "portAreaDetails") or [{}]:
        yield {
            "Vessel": at(call, "vesselName"),
            "IMO": at(call, "imoLloyds"),
            "Port": at(call, "portToVisit"),
            "Terminal": at(stop, "portAreaCode"),
            "Berth": at(stop, "berthName", "berthCode"),
            **{key.upper(): at(stop, key) for key in ("eta", "etd", "ata", "atd")},
            "Draft in": at(stop, "arrivalDraught"),
            "Draft out": at(stop, "departureDraught"),
        }
