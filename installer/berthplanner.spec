# The one-folder application, for Linux, Windows and macOS. installer/build.py runs it.
import sys
from pathlib import Path

from PyInstaller.utils.hooks import collect_submodules, copy_metadata

sys.path.insert(0, SPECPATH)
import contents
from icons import write_icon
from notices import notices

from berthplanner.solve.registry import SOLVERS
from berthplanner.version import __version__

root = Path(SPECPATH).parent
notices_file = Path(workpath, "THIRD-PARTY-NOTICES.txt")
notices_file.write_text(notices(), encoding="utf-8")
icon = {"win32": "berthplanner.ico", "darwin": "berthplanner.icns"}.get(sys.platform)
icon = icon and str(write_icon(Path(workpath, icon)))

# numba's cache needs the kernels to be run from their sources, and its folders are named after them.
# A package of kernels may call those of the package that holds it.
packages = {package for solver in SOLVERS for package in solver.kernels}
packages |= {package.rpartition(".")[0] for package in packages} - {"berthplanner.solve"}
from_source = dict.fromkeys([*packages, "berthplanner.solve.compiled.kernels"], "py")

resources = [
    (str(file), str(Path("berthplanner", file.parent.relative_to(root))))
    for file in root.glob("resources/*/*")
    if file.suffix not in (".bak", ".lock")
]
analysis = Analysis(
    [str(root / "berthplanner" / "__main__.py")],
    pathex=[str(root)],
    datas=[*resources, (str(notices_file), "."), *copy_metadata("numba")],
    # Solvers and the window's parts are loaded by name, and not every system has the time zones.
    hiddenimports=[*collect_submodules("berthplanner"), "tzdata"],
    excludes=contents.UNUSED_MODULES,
    module_collection_mode=from_source,
)
binaries, datas = contents.trimmed(analysis.binaries, analysis.datas, Path(workpath, "stripped"))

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
