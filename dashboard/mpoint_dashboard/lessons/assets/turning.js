// A button that turns the page gets a new meaning on the next one: Next becomes Skip.
// So it takes one key press only, until the new step has come and taken the focus.
// And no button of a lesson takes the second click of a double click.

EXTENSIONS.push((page) => {
  const bar = page.root.querySelector(".turning")
  if (!bar) return {}
  let isTurning = false

  /** @param {MouseEvent} event */
  const dropSecondClick = (event) => {
    const target = /** @type {Element} */ (event.target)
    if (event.detail > 1 && target.closest(".lesson button")) event.stopPropagation()
  }
  // On the way down, so before the page's own listener.
  page.root.parentElement.addEventListener("click", dropSecondClick, true)

  bar.addEventListener("keydown", (event) => {
    const isPress = event.key === "Enter" || event.key === " "
    if (!isPress) isTurning = false
    if (isTurning) event.preventDefault()
  })
  bar.addEventListener("click", ({detail: clicks}) => {
    isTurning = clicks === 0
  })
  page.root.addEventListener("focusin", ({target}) => {
    isTurning &&= Boolean(target.closest(".turning .row"))
  })
  return {}
})
