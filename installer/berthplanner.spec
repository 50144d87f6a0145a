# The one-folder application, for Linux, Windows and macOS. installer/build.py runs it.
import sys
from pathlib import Path

from PyInstaller.utils.hooks import collect_dynamic_libs, collect_submodules, copy_metadata

sys.path.insert(0, SPECPATH)
import contents
import precompile
from icons import write_icon
from notices import notices

from berthplanner.solve.compiled import kernel_cache
from berthplanner.version import __version__

root = Path(SPECPATH).parent
notices_file = Path(workpath, "THIRD-PARTY-NOTICES.txt")
notices_file.write_text(notices(), encoding="utf-8")
icon = {"win32": "berthplanner.ico", "darwin": "berthplanner.icns"}.get(sys.platform)
icon = icon and str(write_icon(Path(workpath, icon)))


def files_in(folder, place):
    """All that is not Python, so that a new kind of data file needs no line here."""
    return [
        (str(file), str(Path(place, file.parent.relative_to(folder))))
        for file in folder.rglob("*")
        if file.is_file() and file.suffix not in (".py", ".pyc", ".bak", ".lock")
    ]


analysis = Analysis(
    [str(root / "berthplanner" / "__main__.py")],
    pathex=[str(root)],
    # On Windows OR-Tools loads its libraries by name, where PyInstaller does not see them.
    binaries=collect_dynamic_libs("ortools") if sys.platform == "win32" else [],
    datas=[
        *files_in(root / "berthplanner", "berthplanner"),
        *files_in(root / "resources", "berthplanner/resources"),
        *files_in(precompile.SHIPPED, kernel_cache.SHIPPED.relative_to(root)),
        (str(notices_file), "."),
        *copy_metadata("numba"),
    ],
    # Solvers and the window's parts are loaded by name, and not every system has the time zones.
    hiddenimports=[*collect_submodules("berthplanner"), "tzdata"],
    excludes=contents.UNUSED_MODULES,
)
binaries, datas = contents.trimmed(analysis.binaries, analysis.datas, Path(workpath, "stripped"))
if sys.platform == "win32":
    binaries = contents.with_cpp_runtime(binaries)
    contents.require_short_paths([*binaries, *datas])

archive = PYZ(analysis.pure)
# On Windows a program has a console always or never, so the window gets a program of its own.
consoles = {"berthplanner": sys.platform != "darwin"}
if sys.platform == "win32":
    consoles["berthplanner-window"] = False
programs = [
    EXE(archive, analysis.scripts, exclude_binaries=True, name=name, console=console, icon=icon, upx=False)
    for name, console in consoles.items()
]
folder = COLLECT(*programs, binaries, datas, name="berthplanner", upx=False)

if sys.platform == "darwin":
    project_type = "org.berthplanner.project"
    BUNDLE(
        folder,
        name="Berth Planner.app",
        icon=icon,
        bundle_identifier="org.berthplanner.BerthPlanner",
        version=__version__,
        info_plist={
            "NSHighResolutionCapable": True,
            "CFBundleDocumentTypes": [
                {
                    "CFBundleTypeName": "Berth Planner project",
                    "CFBundleTypeRole": "Editor",
                    "LSHandlerRank": "Owner",
                    "LSItemContentTypes": [project_type],
                }
            ],
            "UTExportedTypeDeclarations": [
                {
                    "UTTypeIdentifier": project_type,
                    "UTTypeDescription": "Berth Planner project",
                    "UTTypeConformsTo": ["public.json"],
                    "UTTypeTagSpecification": {"public.filename-extension": ["berth"]},
                }
            ],
        },
    )
