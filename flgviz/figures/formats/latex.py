"""Writes text and numerals as LaTeX source that prints them as typed."""

import re
import unicodedata
from collections.abc import Iterable

from flgviz.numerals import counted

# Only LuaLaTeX and XeLaTeX have \Umathchar. They read Unicode themselves, and T1 would garble it.
_ENCODING = r"\ifdefined\Umathchar\else\usepackage[T1]{fontenc}\fi"
GLYPH_MACRO = r"\providecommand{\flgglyph}[2]{\ifdefined\Umathchar#2\else[U+#1]\fi}"


def _table(template: str, pairs: str) -> dict[str, str]:
    """Map the first character of each word in `pairs` to the template, filled with the rest of that word."""
    return {pair[0]: template % pair[1:] for pair in pairs.split()}


# What LaTeX's UTF-8 input sets in T1 and TS1, from its file utf8enc.dfu.
_PLAIN = re.compile(
    r"[ -~¡-ĥĨ-ķĹ-ľŁ-ňŊ-ťŨ-žƒǄ-ǔǢǣǦ-ǫǰǴǵȘ-țȲȳȷḂḃḍḞ-ḡḥḰḱḷṃṅṇṛṣṭẎ-ẑẞỲỳ–—‘’‚“”„†‡•‰‹›₡₤₦₩₫€₱℃№™]",
)
_COMMANDS = {
    **{sign: "\\" + sign for sign in "#$%&_{}"},
    **{sign: f"{{{sign}}}" for sign in "[]"},
    **{"\N{NO-BREAK SPACE}": "~", "\N{THIN SPACE}": r"\,", "\N{NARROW NO-BREAK SPACE}": r"\,"},
    **_table("%s", "‐- ‑- ‒– ―— ʻ‘ ʼ’ ⁄/ ∕/ ﬀff ﬁfi ﬂfl ﬃffi ﬄffl ΑA ΒB ΕE ΖZ ΗH ΙI ΚK ΜM ΝN ΟO ΡP ΤT ΧX"),
    **_table(
        r"\text%s{}",
        "\\backslash ~asciitilde ^asciicircum |bar <less >greater \"quotedbl 'quotesingle `asciigrave …ellipsis",
    ),
    **_table(
        "$\\%s$",
        """αalpha βbeta γgamma δdelta εvarepsilon ϵepsilon ζzeta ηeta θtheta ϑvartheta ιiota κkappa λlambda μmu νnu
        ξxi οmathit{o} πpi ϖvarpi ρrho ϱvarrho σsigma ςvarsigma τtau υupsilon φvarphi ϕphi χchi ψpsi ωomega
        ΓGamma ΔDelta ∆Delta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΥUpsilon ΦPhi ΨPsi ΩOmega
        ≈approx ≠neq ≡equiv ∼sim ≃simeq ≅cong ∝propto ≤leq ≥geq ≪ll ≫gg ≺prec ≻succ ⪯preceq ⪰succeq
        ¬neg ∨vee ∧wedge ⊤top ⊥bot ⊢vdash ⊨models ∀forall ∃exists ∅emptyset ∈in ∉notin ∋ni
        ⊂subset ⊃supset ⊆subseteq ⊇supseteq ∪cup ∩cap ∖setminus
        →rightarrow ←leftarrow ↔leftrightarrow ↑uparrow ↓downarrow ⇒Rightarrow ⇐Leftarrow ⇔Leftrightarrow
        ↦mapsto ↗nearrow ↘searrow ↙swarrow ↖nwarrow ×times ÷div ±pm ∓mp ⋅cdot ⋯cdots ∘circ ∗ast ⊕oplus ⊗otimes
        ∑sum ∏prod ∫int √surd ∂partial ∇nabla ∞infty ℓell ℵaleph ∣mid ∥parallel ‖Vert
        ⟨langle ⟩rangle ⌊lfloor ⌋rfloor ⌈lceil ⌉rceil ★star ⋆star △bigtriangleup ▽bigtriangledown
        ♠spadesuit ♣clubsuit ♡heartsuit ♢diamondsuit ♭flat ♯sharp""",
    ),
    **_table("$%s$", "−- ′' ″''"),
}
_LOWERED = "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ"
_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ⁱⁿ"
_PIECE = re.compile(f"[{_LOWERED}]+|[{_RAISED}]+|.")
_LIGATURE = re.compile("(?<=[-–])(?=-)|(?<=,)(?=,)|(?<=[!?‘])(?=‘)|(?<=’)(?=’)")
_NUMERAL = re.compile("≈?-?[0-9][0-9,./]*")
# TeX stops at a line of 200,000 bytes.
_LONGEST_COMMENT = 40_000
_MOST_LISTED = 8


def preamble(source: str, font: str | None = "cm") -> list[str]:
    """Return the preamble for a document that holds `source`, in one of `FONTS`.

    Without a font, return only what someone else's document needs in order to include the source.
    """
    if font is None:
        needs_encoding = not source.isascii() or "textquote" in source
        return [_ENCODING] if needs_encoding else []
    lines = [_ENCODING, r"\usepackage{lmodern}"]
    if font == "times":
        lines.append(r"\usepackage{mathptmx}")
    return lines


def escape(text: str) -> str:
    r"""Write any text as one line of source. It needs the `preamble`, and `GLYPH_MACRO` if it has unknown glyphs.

    >>> print(escape("R&D #1 in Zürich, v₁₂ ≤ 中"))
    R\&D \#1 in Zürich, v\textsubscript{12} $\leq$ \flgglyph{4E2D}{中}
    """
    source = "".join(_piece(piece) for piece in _PIECE.findall(_tidy(text)))
    # An empty group would not part a ligature in LuaTeX.
    source = _LIGATURE.sub(r"{\\kern0pt}", source)
    source = re.sub("^ |(?<= ) | $", r"\\ {}", source)
    # After \\, LaTeX takes a star for part of the command.
    return re.sub(r"^\*", "{*}", source)


def number(text: str) -> str:
    r"""Write a numeral of `flgviz.numerals` in maths mode. Anything else is set as text.

    >>> print(number("4/3"), number("≈411,522"))
    $4/3$ ${\approx}411{,}522$
    """
    if not _NUMERAL.fullmatch(text):
        return escape(text)
    return "$" + text.replace(",", "{,}").replace("≈", r"{\approx}") + "$"


def comment(text: str) -> str:
    r"""Write a comment line. Only a text too long for TeX to read goes on in further ones.

    >>> comment("two\nlines")
    '% two lines'
    """
    line = "".join(sign if _writable(sign) else " " for sign in re.sub(r"\s", " ", text))
    starts = range(0, len(line) or 1, _LONGEST_COMMENT)
    return "\n".join(f"% {line[start : start + _LONGEST_COMMENT]}".rstrip() for start in starts)


def unknown_glyphs(texts: Iterable[str]) -> list[str]:
    """Return a warning if pdflatex cannot print some character of these texts, and else none."""
    signs = dict.fromkeys(sign for text in texts for sign in _tidy(text))
    unknown = [sign for sign in signs if _piece(sign).startswith(r"\flgglyph")]
    if not unknown:
        return []
    listed = ", ".join(
        f"{sign} (U+{ord(sign):04X})" if sign.isprintable() else f"U+{ord(sign):04X}" for sign in unknown[:_MOST_LISTED]
    )
    if len(unknown) > _MOST_LISTED:
        listed += f" and {len(unknown) - _MOST_LISTED:,} more"
    return [
        f"pdflatex lacks {counted(len(unknown), 'character')} and prints the code instead: {listed}. "
        "Use LuaLaTeX or XeLaTeX with a font that covers the text."
    ]


def _tidy(text: str) -> str:
    """Compose accents, turn line breaks into spaces, and drop the characters that only steer line breaking."""
    text = re.sub("[\xad\u200b\u2060\ufeff]", "", text)
    return unicodedata.normalize("NFC", re.sub(r"\r\n|[^\S\xa0\u2009\u202f]", " ", text))


def _piece(piece: str) -> str:
    """Write one character, or one stretch of subscripts or of superscripts."""
    if piece[0] in _LOWERED + _RAISED:
        command = "textsubscript" if piece[0] in _LOWERED else "textsuperscript"
        return f"\\{command}{{{escape(unicodedata.normalize('NFKC', piece))}}}"
    if piece in _COMMANDS:
        return _COMMANDS[piece]
    if _PLAIN.match(piece):
        return piece
    return rf"\flgglyph{{{ord(piece):04X}}}{{{piece if _writable(piece) else ''}}}"


def _writable(sign: str) -> bool:
    """TeX rejects control characters, and UTF-8 has no lone surrogates."""
    return unicodedata.category(sign) not in ("Cc", "Cs")
