// The address holds the state, and the browser's history mirrors that of Undo: Back is Undo.

class AddressBar {
  /** @type {Pick<Address, "entry" | "link">} */
  wanted = null
  /** @type {number} */
  timer = null
  /** The entry that the last Back or Forward has asked for. */
  goal = ""
  /**
   * False once the two histories differ. Undo then asks Python. A browser may refuse an entry,
   * as Safari does past 100 changes in 30 seconds; and Back may overtake a slow move.
   */
  isWhole = true

  /** @param {(entry: string, query: string) => void} travel */
  constructor(travel) {
    addEventListener("popstate", ({state}) => {
      this.goal = state?.entry
      if (this.goal) travel(this.goal, location.search)
    })
  }

  /** @param {Address} address */
  show({entry, link, is_new}) {
    // A move that was still under way has put its entry after the goal.
    if (entry === this.goal && entry !== history.state?.entry) this.isWhole = false
    if (entry !== history.state?.entry && this.isWhole) {
      if (this.wanted && !is_new) return // the answer to an earlier Back
      if (this.wanted) this.write()
      this.isWhole = tried(() =>
        history[this.wanted ? "pushState" : "replaceState"]({entry}, "", link),
      )
    }
    this.wanted = {entry, link}
    this.timer ??= setTimeout(() => this.write(), 350)
  }

  write() {
    clearTimeout(this.timer)
    this.timer = null
    const {entry, link} = this.wanted
    if (this.isWhole && entry !== history.state?.entry) return
    if (!tried(() => history.replaceState({entry}, "", link)))
      this.timer = setTimeout(() => this.write(), 3000)
  }
}

/** @param {() => void} change */
function tried(change) {
  try {
    change()
    return true
  } catch {
    return false
  }
}
