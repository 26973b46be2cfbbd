// What a page in the room tells Python beside its requests, and its double clicks.

EXTENSIONS.push((page) => {
  // The first click may have put another button under the pointer, or reversed this one.
  /** @param {MouseEvent} event */
  const dropRepeatedClick = (event) => {
    const target = /** @type {Element} */ (event.target)
    if (event.detail > 1 && target.closest(".room, .board")) event.stopPropagation()
  }
  // On the way down, so before the page's own listener.
  page.root.parentElement.addEventListener("click", dropRepeatedClick, true)

  return {
    beforeSend(request) {
      if (page.parts.stamp) request.stamp = page.parts.stamp
      // A phone that reloads or wakes up must know whether it has missed a broadcast.
      if (request.do === "hello") request.broadcast = recall("broadcast")
    },
    afterUpdate(changed) {
      // When a round ends, a half-typed number gives way to the vote that was counted.
      if (changed.includes("stamp") && page.inputs.active?.dataset.do === "guess") {
        page.inputs.isTyping = false
        page.settle()
      }
      if (changed.includes("broadcast") && page.parts.broadcast)
        remember("broadcast", page.parts.broadcast)
    },
  }
})
