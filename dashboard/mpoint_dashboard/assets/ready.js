history.replaceState(null, "", query)
// Panel's plain page lacks this, and a phone would shrink a desktop layout to fit.
const viewport = {name: "viewport", content: "width=device-width, initial-scale=1"}
document.head.append(Object.assign(document.createElement("meta"), viewport))
