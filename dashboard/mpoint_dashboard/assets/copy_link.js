// navigator.clipboard needs https or localhost, and a classroom has neither.
const base = new URLSearchParams(location.search).has("rho0") ? location.origin + location.pathname : "http://localhost:5006/"
const area = Object.assign(document.createElement("textarea"), {value: base + query.value})
const focused = document.activeElement
area.style.cssText = "position: fixed; top: 0; opacity: 0"
document.body.append(area)
area.select()
document.execCommand("copy")
area.remove()
focused.focus()
