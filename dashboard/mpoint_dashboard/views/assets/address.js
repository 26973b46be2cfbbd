// The address holds the state, and the browser's history holds the steps: Back is Undo.

class AddressBar {
  /** @type {Pick<Address, "step" | "link">} */
  wanted = null
  /** @type {number} */
  timer = null
  /** False once the browser has refused a step, as Safari does past 100 changes in 30 seconds. Undo then asks Python. */
  isWhole = true

  /** @param {(step: string, query: string) => void} travel */
  constructor(travel) {
    addEventListener("popstate", ({state}) => state?.step && travel(state.step, location.search))
  }

  /** @param {Address} address */
  show({step, link, is_new}) {
    if (step !== history.state?.step && this.isWhole) {
      if (this.wanted && !is_new) return // the answer to an earlier Back
      if (this.wanted) this.write()
      this.isWhole = tried(() => history[this.wanted ? "pushState" : "replaceState"]({step}, "", link))
    }
    this.wanted = {step, link}
    this.timer ??= setTimeout(() => this.write(), 350)
  }

  write() {
    clearTimeout(this.timer)
    this.timer = null
    const {step, link} = this.wanted
    if (this.isWhole && step !== history.state?.step) return
    if (!tried(() => history.replaceState({step}, "", link))) this.timer = setTimeout(() => this.write(), 3000)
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
