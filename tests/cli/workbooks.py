"""Writes small workbooks by hand, so that a test can say exactly what is in their XML."""

import io
import zipfile

TYPES = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"


def relationships(*targets):
    lines = (
        f'<Relationship Id="r{i}" Type="{TYPES}/{kind}" Target="{target}"/>'
        for i, (kind, target) in enumerate(targets)
    )
    return f"<Relationships>{''.join(lines)}</Relationships>"


def cell(value):
    """A number, a text, or the XML of a cell."""
    if not isinstance(value, str):
        return f"<c><v>{value}</v></c>"
    return value if value.startswith("<c") else f'<c t="inlineStr"><is><t>{value}</t></is></c>'


def sheet_of(rows):
    return "".join(f"<row>{''.join(map(cell, row))}</row>" for row in rows)


def workbook(sheets, strings="", formats=(), properties=""):
    """`sheets` maps names to rows or their XML. Style n has formats[n - 1], a code or a number."""
    codes = "".join(
        f'<numFmt numFmtId="{200 + i}" formatCode="{code}"/>'
        for i, code in enumerate(formats)
        if isinstance(code, str)
    )
    ids = [0, *(200 + i if isinstance(code, str) else code for i, code in enumerate(formats))]
    styles = "".join(f'<xf numFmtId="{number}"/>' for number in ids)
    names = "".join(f'<sheet name="{name}" r:id="r{i}"/>' for i, name in enumerate(sheets))
    parts = {
        "_rels/.rels": relationships(("officeDocument", "xl/workbook.xml")),
        "xl/workbook.xml": f"<workbook>{properties}<sheets>{names}</sheets></workbook>",
        "xl/_rels/workbook.xml.rels": relationships(
            *(("worksheet", f"/xl/s{i}.xml") for i in range(len(sheets))),
            *(("styles", "styles.xml"), ("sharedStrings", "strings.xml")),
        ),
        "xl/styles.xml": f"<styleSheet><numFmts>{codes}</numFmts>"
        f'<cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs>{styles}</cellXfs></styleSheet>',
        "xl/strings.xml": f"<sst>{strings}</sst>",
    }
    for i, rows in enumerate(sheets.values()):
        data = rows if isinstance(rows, str) else sheet_of(rows)
        parts[f"xl/s{i}.xml"] = f"<worksheet><sheetData>{data}</sheetData></worksheet>"
    return archive(parts)


def archive(parts):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as file:
        for name, text in parts.items():
            file.writestr(name, text)
    return content.getvalue()
