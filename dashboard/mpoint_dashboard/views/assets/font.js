// Brackets and radicals stretch only with a mathematics font, which many machines lack. So we bring our own.

// A shadow root cannot have a font of its own. The document gets it, once for all of a notebook's cells.
function addMathFont() {
  if ([...document.fonts].some(({family}) => family.includes("mpoint-math"))) return
  const source = MATH_FONT
    ? Uint8Array.from(atob(MATH_FONT), (letter) => letter.charCodeAt(0))
    : "url(static/math.woff2)"
  document.fonts.add(new FontFace("mpoint-math", source, {display: "swap"}))
}
