// What a page in the room tells Python beside its requests, and its repeated clicks.

const SAME_SPOT = 6 // pixels

EXTENSIONS.push((page) => {
  // Cookies ignore ports, and this machine may serve a second class.
  const followed = `broadcast-${location.port}`
  let last = {x: -SAME_SPOT, y: -SAME_SPOT, request: ""}

  // A click may reverse its button, or put another under the pointer, as a closing menu does.
  // That other one takes no click until the pointer has moved.
  /** @param {MouseEvent} event */
  const dropRepeatedClick = (event) => {
    const {x, y, detail: clicks} = event
    if (!clicks) return // from the keyboard
    const target = /** @type {Element} */ (event.target)
    const request = target.closest("button")?.dataset.do
    const hasSlidUnder = request !== last.request && Math.hypot(x - last.x, y - last.y) < SAME_SPOT
    if ((clicks > 1 || hasSlidUnder) && target.closest(".room, .board")) event.stopPropagation()
    else last = {x, y, request}
  }
  // On the way down, so before the page's own listener.
  page.root.parentElement.addEventListener("click", dropRepeatedClick, true)

  return {
    beforeSend(request) {
      if (page.parts.stamp) request.stamp = page.parts.stamp
      // A phone that reloads or wakes up must know whether it has missed a broadcast.
      if (request.do === "hello") request.broadcast = recall(followed)
    },
    afterUpdate(changed) {
      // When a round ends, a half-typed number gives way to the vote that was counted.
      if (changed.includes("stamp") && page.inputs.active?.dataset.do === "guess") {
        page.inputs.isTyping = false
        page.settle()
      }
      if (changed.includes("broadcast") && page.parts.broadcast)
        remember(followed, page.parts.broadcast)
    },
  }
})
