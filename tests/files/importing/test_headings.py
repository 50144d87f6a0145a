import pytest

from berthplanner.files.importing.schedules.roles import Role, missing_role
from tests.files.importing.reading import schedule, times

# Each heads: cut-off, vessel, arrival, departure, length, draft, discharge, load.
HEADERS = [
    "Cargo Cut-Off;Vessel Name;E.T.A.;E.T.D.;L.O.A.;Draught;Disch.;Load",
    "lastUpdated;shipName;estimatedTimeOfArrival;etd;lengthOverall;maxDraft;importMoves;exportMoves",
    "ETA updated;Vesel;Arival;Depature;Lenght (m);Draft (m);Discharge;Loading",
    "ETA previous port;SHIP;Expected Arrival;Expected Sailing;LOA;Draft;Unload;Load",
    "Original ETA;Vessel;Revised ETA;ETD;Length;Draft;Discharge;Load",
    "CLOSINGTIME;VESSELNAME;ARRIVALDATE;DEPARTUREDATE;VESSELLENGTH;DRAFT;DISCHARGE;LOAD",
    "Begin Receiving;Vsl;Est. Berth;Est. Depart;LOA;Draft;Imports;Exports",
    "Fecha de cierre;Buque;Fecha de llegada;Fecha de salida;Eslora;Calado;Descarga;Carga",
    "Última actualización;Nombre de la nave;Arribo estimado;Zarpe estimado;Eslora (m);Calado máx.;Desembarque;Embarque",
    "Cut off;Motonave;F. Atraque;F. Desatraque;Eslora;Calado;Movs. descarga;Movs. carga",
    "Abertura do Gate;Navio;Previsão de Chegada;Previsão de Saída;Comprimento;Calado;Descarga;Embarque",
    "Deadline;Embarcação;Prev. Atracação;Prev. Desatracação;Comp. (m);Calado (m);Desembarque;Embarque",
    "Date de clôture;Nom du navire;Arrivée prévue;Départ prévu;Longueur hors tout;Tirant d'eau;Déchargement;Chargement",
    "Mise à jour;Navire;Date d’accostage;Date d’appareillage;LHT;Tirant d’eau (m);Débarquement;Embarquement",
    "Ladeschluss;Schiffsname;Ankunftszeit;Abfahrtszeit;Länge ü.a.;Tiefgang;Löschen;Laden",
    "Letzte Aktualisierung;Schiff;Voraussichtliche Ankunft;Geplante Abfahrt;Schiffslänge;Tiefgang;Löschung;Ladung",
    "Sluitingstijd;Scheepsnaam;Verwachte aankomst;Verwacht vertrek;Lengte;Diepgang;Lossen;Laden",
    "Laatst bijgewerkt;Schip;Aankomsttijd;Vertrektijd;Lengte (m);Diepgang (m);Lossing;Lading",
    "Chiusura doganale;Nome nave;Arrivo previsto;Partenza prevista;Lunghezza f.t.;Pescaggio;Sbarco;Imbarco",
    "Aggiornamento;Nave;Data ormeggio;Data disormeggio;Lunghezza;Immersione;Scarico;Carico",
    "截关时间;船名;预计到港时间;预计离港时间;船长(米);吃水;卸船箱量;装船箱量",
    "更新时间;英文船名;计划靠泊;计划离泊;总长;最大吃水;进口箱量;出口箱量",
    "結關時間;船舶名稱;預定進港時間;預定出港時間;船長;吃水;卸貨;裝貨",
    "CYカット;本船名;入港予定日時;出港予定日時;全長;喫水;揚げ本数;積み本数",
    "搬入締切;船名;着岸予定;離岸予定;全長（ｍ）;喫水（ｍ）;揚;積",
    "반입마감일시;모선명;접안(예정)일시;출항(예정)일시;선박길이;흘수;양하수량;선적수량",
    "수정일시;선박명;입항일시;출항일시;전장;흘수;양하;적하",
]


@pytest.mark.parametrize("spelt", [str, str.upper, str.lower])
@pytest.mark.parametrize("header", HEADERS)
def test_columns_are_known_in_ten_languages(header, spelt):
    read = schedule(
        f"{spelt(header)}\n12/03/2026 16:00;Aurora;14/03/2026 08:30;15/03/2026 20:00;299,9;12,5;400;350"
    )
    [call] = read.calls
    assert (call.name, call.length_m, call.draft_m, call.moves) == ("Aurora", 299.9, 12.5, 750)
    assert times(call) == ("2026-03-14T08:30", "2026-03-15T20:00")
    assert not read.problems


@pytest.mark.parametrize(
    "text",
    [
        "Vessel,ETA date,ETD date,ETA time,ETD time\nAurora,2026-03-14,2026-03-15,0830,2000",
        "Buque,Llegada,Hora,Salida,Hora\nAurora,14/03/26,8.30,15/03/26,20.00",
        "Vessel,Date,ETA,ETD\nAurora,14 Mar 2026,08:30,15 Mar 2026 20:00",
        "Vessel,Date,Arrives,Date,Departs\nAurora,2026-03-14,8:30 AM,2026-03-15,8:00 PM",
        "Week 11\nVessel,Arrival,,Departure,\n,Date,Time,Date,Time\nAurora,2026-03-14,08:30,2026-03-15,20:00",
        ",Estimated,,Actual,\nVessel,Arrival,Departure,Arrival,Departure\n"
        "Aurora,2026-03-14 08:30,2026-03-15 20:00,2026-03-14 09:00,",
        "Navio,Chegada,Saída\nShip,Arrival,Departure\nAurora,2026-03-14 08:30,2026-03-15 20:00",
        "Navio,Chegada,Previsão de chegada,Saída\nAurora,2026-03-14 11:00,2026-03-14 08:30,2026-03-15 20:00",
        "船名,入港日,入港時刻,出港日,出港時刻\nAurora,2026年3月14日(土),8時30分,2026年3月15日(日),20時",
        "선명,접안일시,출항일시\nAurora,26/03/14 08:30,26/03/15 20:00",
        "Vessel,ETB/ATB,ETD/ATD\nAurora,(2026-03-14 08:30),2026-03-15 20:00",
        "Vessel,Berth,From,To\nAurora,4,2026-03-14 08:30,2026-03-15 20:00",
        "Vessel,Start,End\nAurora,2026-03-14 08:30,2026-03-15 20:00",
        "Vessel,Date,Time,Movement\nAurora,2026-03-14,08:30,Arrival\nAurora,2026-03-15,20:00,Departure",
        "Vessel / Voyage,ETA,ETD\nAurora / 012W,2026-03-14 08:30,2026-03-15 20:00",
        "Vessel type,Vessel code,Agent name,Name,ETA,ETD\nTanker,AUR,Smith,Aurora,2026-03-14 08:30,2026-03-15 20:00",
        "Vessel,ETA,ETD\nAurora,46095.3541666667,46096.8333333333",
        "Vessel   ETA                ETD\nAurora   2026-03-14 08:30   2026-03-15 20:00",
        "| Vessel | ETA | ETD |\n|---|---|---|\n| Aurora | 2026-03-14 08:30 | 2026-03-15 20:00 |",
        '{"data": [{"vessel": {"name": "Aurora"}, "eta": "2026-03-14T08:30", "etd": "2026-03-15T20:00"}]}',
        "<table><tr><th rowspan=2>Vessel<th colspan=2>Planned<tr><th>Arrival<th>Departure"
        "<tr><td><a>Aurora</a><td>2026-03-14<br>08:30<td>2026-03-15 20:00</table>",
        "Vessel,Pilot,ETA,Next port ETA,ETD\nAurora,2026-03-14 07:00,2026-03-14 08:30,2026-03-19 01:00,2026-03-15 20:00",
        "Vessel,Expected,Sailing\nAurora,2026-03-14 08:30,2026-03-15 20:00",
        "Vessel,ETA,ETD\nAurora,26-Mar-14 0830,26-Mar-15 2000",
        "Vessel,ETA,ETD\nAurora,14-Mar-26 0830,15-Mar-26 2000",
        "Buque,Hora,Llegada,Salida\nAurora,08:30,14/03/2026,15/03/2026 20:00",
        "Vessel,ETA,ETD\nSaturday 14 March 2026\nAurora,08:30,15/03/2026 20:00",
        "中文船名,英文船名,靠泊,离泊\n曙光,Aurora,2026-03-14 08:30,2026-03-15 20:00",
        "Vessel,Berth,ETA,ETD\nAurora,T1,2026-03-14 08:30,2026-03-15 20:00",
        "MUELLE,VAIXELLNOM,ETADIA,ETAHORA,ETDDIA,ETDHORA\nA,Aurora,2026-03-14,08:30:00,2026-03-15,20:00:00",
    ],
)
def test_one_call_in_many_layouts(text):
    read = schedule(text)
    assert [(call.name, *times(call)) for call in read.calls] == [
        ("Aurora", "2026-03-14T08:30", "2026-03-15T20:00")
    ]
    assert not read.problems


@pytest.mark.parametrize(
    "heading", ["Cut-off", "Last updated", "ETA timestamp", "반입마감시한", "Gate opens", "ETD"]
)
def test_other_times_are_no_arrival(heading):
    assert missing_role(schedule(f"Vessel,{heading}\nAurora,2026-03-14 08:30").roles)


def test_cells_tell_a_berth_from_a_berthing_and_a_length_from_a_master():
    read = schedule("Buque,Atraque,Atraque,船长\nAurora,Norte 2,2026-03-14 08:30,王明")
    assert read.roles == (Role.NAME, Role.BERTH, Role.ETB, Role.IGNORED)


def test_an_unnamed_column_of_imo_numbers_is_known_by_its_check_digits():
    rows = "".join(f"Ship {imo},2026-03-14,{imo}\n" for imo in (9000003, 9000015, 9000027))
    assert [call.imo for call in schedule(f"Vessel,ETA,Reg\n{rows}").calls] == [
        "9000003",
        "9000015",
        "9000027",
    ]


@pytest.mark.parametrize(
    ("headings", "cells", "moves"),
    [
        ("Discharge;Load;Restows", "1.200;300;12", 1512),
        ("Discharge;Load;Total moves", "100;200;310", 310),
        ("Discharge full;Discharge empty;Load", "100;20;5", 125),
        ("양하/적하/Shift", "520 / 610 / 12", 1142),
        ("Moves", "1\u202f200", 1200),
        ("Discharge (t);Load TEU", "9000;300", None),
        ("Crane moves;Moves per hour", "1.050 Movs.;30", 1050),
        ("Carga;Shift", "Trigo;2", None),
    ],
)
def test_moves(headings, cells, moves):
    assert schedule(f"Vessel;ETA;{headings}\nAurora;2026-03-14;{cells}").calls[0].moves == moves


@pytest.mark.parametrize(
    ("headings", "cells", "figures"),
    [
        ("LOA (ft);Draft (ft)", "1,000;40", (304.8, None, 12.192)),
        ("length_ft;draft_dm", "500;105", (152.4, None, 10.5)),
        ("LOA;Draft", "500 ft;32' 6\"", (152.4, None, 9.906)),
        ("LOA x Beam", "300 x 48,2", (300, 48.2, None)),
        ("Length/Draft", "300 14.2", (300, None, 14.2)),
        ("Berth length;Air draft;Draft fwd;Draft aft", "400;50;9,5;10,25", (None, None, 10.25)),
        ("Lat;Long", "51,2;4,4", (None, None, None)),
        ("Lunghezza FT", "200", (200, None, None)),
        ("LOA;Beam;Draft", "0;-;n/a", (None, None, None)),
    ],
)
def test_measures(headings, cells, figures):
    read = schedule(f"Vessel;ETA;{headings}\nAurora;2026-03-14;{cells}")
    assert [(call.length_m, call.beam_m, call.draft_m) for call in read.calls] == [figures]
    assert not read.problems


def test_a_title_that_sounds_like_a_header():
    read = schedule("Vessels,Expected arrivals\nPort Alder\nWeek 11\nVessel,ETA,LOA\nAurora,2026-03-14,200")
    assert [call.length_m for call in read.calls] == [200] and not read.problems


def test_sections_may_each_have_their_own_header():
    read = schedule(
        "Vessel,Berth,ATA\nAurora,1,2026-03-13 06:00\nVessel,ETA,Berth,LOA\nBoreas,2026-03-14 08:30,2,200"
    )
    assert [(call.name, call.berth, call.arrival.iso(), call.length_m) for call in read.calls] == [
        ("Aurora", "1", "2026-03-13T06:00", None),
        ("Boreas", "2", "2026-03-14T08:30", 200),
    ]
