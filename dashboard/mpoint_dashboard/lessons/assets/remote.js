// A presenter's remote sends these keys, and they turn the steps of a lesson.

/** @type {Record<string, string>} */
const TURNS = {PageDown: "1", ArrowRight: "1", " ": "1", PageUp: "-1", ArrowLeft: "-1"}
/** @type {Record<string, string>} Where a key has a meaning of its own. */
const TAKEN = {
  " ": "button, a, [type=checkbox]",
  ArrowRight: "input, .figure, .legend *",
  ArrowLeft: "input, .figure, .legend *",
}

EXTENSIONS.push((page) => {
  /** @param {KeyboardEvent} event */
  const turn = (event) => {
    const {key, ctrlKey, altKey, metaKey, shiftKey} = event
    if (!TURNS[key] || ctrlKey || altKey || metaKey || shiftKey) return
    if (!page.parts["html.turning"]) return // no lesson is open, or a vote is
    const focus = /** @type {Element} */ (event.composedPath()[0])
    const isPaging = key.startsWith("Page")
    if (!isPaging && focus.matches(`textarea, select, input:not([type=range]), ${TAKEN[key]}`))
      return
    event.preventDefault()
    page.inputs.gesture++
    page.inputs.lastEdited = null
    page.send({do: "remote", value: TURNS[key]})
  }
  page.keyboard.addEventListener("keydown", turn, true)
  return {}
})
