// The address holds the state, and the browser's history holds the steps: Back is Undo.

/**
 * @param {(step: string, query: string) => void} travel
 * @returns {(address: Address) => void}
 */
function followAddress(travel) {
  /** @type {Pick<Address, "step" | "link">} */
  let wanted = null
  /** @type {number} */
  let timer = null
  const write = () => {
    clearTimeout(timer)
    timer = null
    if (wanted?.step === history.state?.step) history.replaceState({step: wanted.step}, "", wanted.link)
  }
  addEventListener("popstate", ({state}) => state?.step && travel(state.step, location.search))
  return ({step, link, is_new}) => {
    if (step !== history.state?.step) {
      if (wanted && !is_new) return // the answer to an earlier Back
      if (wanted) write()
      history[wanted ? "pushState" : "replaceState"]({step}, "", link)
    }
    wanted = {step, link}
    timer ??= setTimeout(write, 350) // Safari allows 100 changes in 30 seconds
  }
}
