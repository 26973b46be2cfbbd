// The live page, with what it does while Python is busy or not there.

// The page sends these by itself, and they change no setting.
const UNASKED = ["hello", "hide", "rest", "nothing"]
// A second press of these does not take the first back.
const CUMULATIVE = ["add_point", "remove_point", "undo", "redo"]

class SitePage extends LivePage {
  isAwaiting = false

  /** @param {PageRequest} request */
  send(request) {
    // The browser's history lacks the moves that are still under way, so Python must undo.
    const isUndo = ["undo", "redo"].includes(request.do)
    if (isUndo && this.pending.some((each) => each.do !== "travel")) this.addressBar.isWhole = false
    if (!this.isAwaiting) return super.send(request)
    // A key that turns the page is held like the lesson's buttons.
    if (request.do !== "remote" && !this.isSecondPress(request)) super.send(request)
    this.markIfBehind()
  }

  /**
   * A button that seems dead is pressed again, and that must not undo the first press.
   * @param {PageRequest} request
   */
  isSecondPress(request) {
    const last = this.connection.queue.at(-1)
    if (request.key || CUMULATIVE.includes(request.do)) return false
    return last?.do === request.do && last.value === request.value
  }

  /** The user's requests that have no answer yet. */
  get pending() {
    const {queue, isWaiting} = this.connection
    const {unfinished} = /** @type {Site} */ (this.model)
    const requests = isWaiting && unfinished ? [unfinished, ...queue] : queue
    return requests.filter((each) => !UNASKED.includes(each.do))
  }

  /** They would start the long work again. */
  dropMoves() {
    this.connection.queue = this.connection.queue.filter((each) => UNASKED.includes(each.do))
  }

  /** @param {boolean} isAwaiting */
  awaitPython(isAwaiting) {
    this.isAwaiting = isAwaiting
    // Python may bring another step, where the last visit stopped, and must get no answer to this one.
    for (const region of this.page.all(".prediction, .turning")) region.inert = isAwaiting
    // Requests wait in the queue until Python's first answer.
    if (isAwaiting) this.connection.isWaiting = true
  }

  markIfBehind() {
    this.page.root.classList.toggle("is-behind", this.pending.length > 0)
  }
}
