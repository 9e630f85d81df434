import re

from ramsfile.base.resources import WEB
from ramsfile.outputs.site.joined_scripts import joined


def test_the_workshop_forms_script_has_each_module_once_and_no_import_or_export_left():
    script = joined("workshop/main.js")
    names = re.findall(r'^modules\["(.*)"\] = ', script, re.MULTILINE)
    modules = [path for folder in ("shared", "workshop") for path in (WEB / folder).glob("*.js")]
    assert sorted(names) == sorted(path.relative_to(WEB).as_posix() for path in modules)
    assert re.findall(r"^(?:import|export)\b.*|^const \{[^}]* as .*", script, re.MULTILINE) == []
