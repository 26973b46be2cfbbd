// A legend lists only what is in view and has no name on it. "In words" unfolds all of it.
// It is one stop for Tab, as is a formula, and the arrow keys go through its entries or symbols.

/** @param {Control} root */
function addArrowKeys(root) {
  root.addEventListener("keydown", (event) => {
    const by = {ArrowLeft: -1, ArrowRight: 1}[event.key]
    const group = event.target.closest(".legend, .formula, .method")
    if (!by || !group) return
    const all = [...group.querySelectorAll("button, [data-thing]")]
    const entries = all.filter((entry) => entry.getClientRects().length)
    const present = entries.indexOf(event.target)
    const next = entries.at(present < 0 ? Math.min(by, 0) : (present + by) % entries.length)
    if (!next) return
    event.preventDefault()
    if (!next.matches("button")) next.tabIndex = -1
    next.focus()
  })
}

/** @param {Figure} figure */
function listUnnamed(figure) {
  for (const entry of figure.card.querySelectorAll(".legend button")) {
    const {layer, namedBy} = entry.dataset
    const label = entry.textContent.trim()
    const isNamed =
      (namedBy && figure.model(namedBy)?.data.x.length > 0) ||
      figure.names.some(({of, words}) => of === layer || words === label)
    entry.toggleAttribute("data-listed", !isNamed && isInView(figure, layer))
  }
  chooseStop(figure.card.querySelector(".legend"))
}

/** @type {(figure: Figure, layer: string) => boolean} A line or an area counts by its box. */
function isInView(figure, layer) {
  const renderer = figure.renderer(layer)
  const {x, y} = renderer.data_source.data
  if (renderer.glyph.type === "Scatter")
    return Array.from(x).some((_, i) => isInFrame(figure, figure.toPixels(x[i], y[i])))
  const places = linesOf(figure, renderer).flat()
  return figure.size.every(
    (length, i) => places.some((at) => at[i] > -1) && places.some((at) => at[i] < length + 1),
  )
}

/**
 * Plots that stand side by side name each thing once.
 * @param {HTMLElement[]} legends
 */
function markRepeats(legends) {
  const named = new Set()
  for (const legend of legends) {
    for (const entry of legend.querySelectorAll("button")) {
      const thing = entry.textContent + entry.dataset.help
      entry.classList.toggle("repeat", named.has(thing))
      named.add(thing)
    }
    chooseStop(legend)
  }
}

/** @param {HTMLElement} legend */
function chooseStop(legend) {
  const stop =
    legend.querySelector("[data-listed]:not(.repeat)") ??
    legend.querySelector("[data-listed]") ??
    legend.querySelector("button")
  for (const entry of legend.querySelectorAll("button")) {
    const index = entry === stop ? 0 : -1
    if (entry.getAttribute("tabindex") !== String(index)) entry.tabIndex = index
  }
}
