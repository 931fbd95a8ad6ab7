"""An outcome as JUnit XML, which CI servers show test by test."""

from xml.etree.ElementTree import Element, SubElement, indent, tostring

from mechwright.outputs.outcome import Outcome, describe_failure


def junit_xml(outcome: Outcome) -> bytes:
    cases = [("sizing", check.name, "" if check.ok else describe_failure(check)) for check in outcome.checks]
    cases += [("clearance", " / ".join(filter(None, (f.a, f.b))), str(f)) for f in outcome.findings]
    cases += [("walls", f"{wall.part}: {wall.hole}", str(wall)) for wall in outcome.broken_walls]
    if outcome.clearance and outcome.clearance.ok:
        cases.append(("clearance", "all pairs", ""))
    failures = sum(bool(failure) for _, _, failure in cases)
    suite = Element("testsuite", name=outcome.kind, tests=str(len(cases)), failures=str(failures), errors="0")
    for group, name, failure in cases:
        case = SubElement(suite, "testcase", classname=f"{outcome.kind}.{group}", name=_printable(name))
        if failure:
            SubElement(case, "failure", message=_printable(failure))
    if outcome.clearance and outcome.clearance.least_gap:
        SubElement(suite, "system-out").text = _printable(f"Least gap: {outcome.clearance.least_gap}")
    indent(suite)
    return bytes(tostring(suite, encoding="utf-8", xml_declaration=True))


def _printable(text: str) -> str:
    return "".join(filter(str.isprintable, text))  # XML has no way to write control characters
