"""The note's styles in Word's terms. Lengths are in twentieths of a point."""

TEXT_WIDTH = 9355  # 165 mm
INDENT = 720  # 1.27 cm
FORMULA_LINE = 21  # points: above a formula's own height, so that every program gives it the same
UNDER_FORMULA = 6  # points
SECTION = (
    '<w:footerReference w:type="default" r:id="footer1"/><w:footerReference w:type="first" r:id="footer2"/>'
    '<w:pgSz w:w="11906" w:h="16838"/>'
    '<w:pgMar w:top="1134" w:right="850" w:bottom="1134" w:left="1701" '
    'w:header="567" w:footer="567" w:gutter="0"/>'
    "<w:titlePg/>"
)
LOCALES = {"en": "en-GB", "ru": "ru-RU", "uk": "uk-UA"}
NUMBERING = (
    '<w:abstractNum w:abstractNumId="1"><w:multiLevelType w:val="multilevel"/>'
    + "".join(
        f'<w:lvl w:ilvl="{level}"><w:start w:val="1"/><w:numFmt w:val="decimal"/>'
        f'<w:pStyle w:val="Heading{level + 1}"/><w:suff w:val="space"/><w:lvlText w:val="{text}"/>'
        '<w:lvlJc w:val="left"/></w:lvl>'
        for level, text in enumerate(("%1.", "%1.%2."))
    )
    + '</w:abstractNum><w:num w:numId="1"><w:abstractNumId w:val="1"/></w:num>'
)
_KEEP, _BOLD, _SMALL = "<w:keepNext/><w:keepLines/>", "<w:b/>", '<w:sz w:val="24"/>'
_NEW_PAGE = _KEEP + "<w:pageBreakBefore/>"
_LEADER = f'<w:tabs><w:tab w:val="right" w:leader="dot" w:pos="{TEXT_WIDTH}"/></w:tabs>'


def _set(
    side: str,
    before: int = 0,
    after: int = 0,
    line: int = 360,
    first: int = 0,
    left: int = 0,
    rule: str = "auto",
) -> str:
    """By the usual rule, `line` is 240 for single spacing."""
    return (
        f'<w:spacing w:before="{before}" w:after="{after}" w:line="{line}" w:lineRule="{rule}"/>'
        f'<w:ind w:left="{left}" w:firstLine="{first}"/><w:jc w:val="{side}"/>'
    )


def _heading(level: int, keep: str, setting: str) -> str:
    numbered = f'<w:numPr><w:ilvl w:val="{level}"/><w:numId w:val="1"/></w:numPr>'
    return f'{keep}{numbered}{setting}<w:outlineLvl w:val="{level}"/>'


# By identifier: the name, the paragraph's properties, and the letters'.
_STYLES = {
    "BodyText": ("Body Text", _set("both", first=INDENT), ""),
    "Sequel": ("Formula Sequel", _set("both"), ""),
    "Legend": ("Formula Legend", _set("left"), ""),
    "Heading1": ("heading 1", _heading(0, _NEW_PAGE, _set("center", after=120)), _BOLD),
    "Heading2": ("heading 2", _heading(1, _KEEP, _set("left", 160, 40, first=INDENT)), _BOLD),
    "TOCHeading": ("TOC Heading", _NEW_PAGE + _set("center", after=120), _BOLD),
    "TOC1": ("toc 1", _LEADER + _set("left"), ""),
    "TOC2": ("toc 2", _LEADER + _set("left", left=400), ""),
    "Title": ("Title", _set("center", before=3000), _BOLD + '<w:sz w:val="32"/>'),
    "Subtitle": ("Subtitle", _set("center"), ""),
    "Signature": ("Signature", _set("left", left=4700), ""),
    "Imprint": ("Imprint", _set("center", after=600), ""),
    "Formula": ("Formula", _set("center", line=20 * FORMULA_LINE, rule="atLeast"), ""),
    "FormulaNumber": ("Formula Number", _set("right", line=240), ""),
    "Figure": ("Figure", _KEEP + _set("center", 120, 120, 240), ""),
    "Caption": ("caption", "<w:keepLines/>" + _set("center", 0, 240, 240), ""),
    "TableNumber": ("Table Number", _KEEP + _set("right", 120, 0, 240), ""),
    "TableTitle": ("Table Title", _KEEP + _set("center", 0, 120, 240), ""),
    "TableCaption": ("Table Caption", _KEEP + _set("left", 120, 120, 240, first=INDENT), ""),
    "TableText": ("Table Text", _set("center", 10, 10, 240), _SMALL),
    "TableNote": ("Table Note", _set("left", 60, 180, 240), _SMALL),
    "Footer": ("footer", _set("center", line=240), _SMALL),
}


def styles(language: str) -> str:
    """The XML of all the styles, with the language that spelling is checked in."""
    fonts = " ".join(f'w:{script}="Times New Roman"' for script in ("ascii", "hAnsi", "eastAsia", "cs"))
    return (
        f'<w:docDefaults><w:rPrDefault><w:rPr><w:rFonts {fonts}/><w:sz w:val="28"/><w:szCs w:val="28"/>'
        f'<w:lang w:val="{LOCALES[language]}"/></w:rPr></w:rPrDefault><w:pPrDefault/></w:docDefaults>'
        '<w:style w:type="paragraph" w:default="1" w:styleId="Normal"><w:name w:val="Normal"/><w:qFormat/>'
        "<w:pPr><w:widowControl/></w:pPr></w:style>"
    ) + "".join(
        f'<w:style w:type="paragraph" w:styleId="{key}"><w:name w:val="{name}"/><w:basedOn w:val="Normal"/>'
        + '<w:next w:val="BodyText"/>' * key.startswith("Heading")
        + f"<w:qFormat/><w:pPr>{paragraph}</w:pPr><w:rPr>{letters}</w:rPr></w:style>"
        for key, (name, paragraph, letters) in _STYLES.items()
    )
