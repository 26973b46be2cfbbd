// Browsers limit how often the address may change, so a drag writes it a few times a second.
const state = (window.mpointAddress ??= {})
state.query = cb_obj.value
const write = () => {
  try {
    if (location.search != state.query) history.replaceState(null, "", state.query)
    state.timer = null
  } catch {
    state.timer = setTimeout(write, 1000)
  }
}
state.timer ??= setTimeout(write, 100)
