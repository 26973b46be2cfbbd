// Brings an element's contents to new HTML in place, so that the focus, a drag and half-typed text survive.

const SET_BY_SCRIPTS = ["tabindex", "aria-description", "data-listed"]

/** @param {Control} node */
const keyOf = ({dataset}) => dataset?.key ?? dataset?.layer

/** @type {(element: Element, html: string, inUse: (element: Element) => boolean) => void} */
function morph(element, html, inUse) {
  const template = document.createElement("template")
  template.innerHTML = html
  morphChildren(element, template.content, inUse)
}

/** @type {(old: Element, fresh: ParentNode, inUse: (element: Element) => boolean) => void} */
function morphChildren(old, fresh, inUse) {
  const wanted = /** @type {Control[]} */ ([...fresh.childNodes])
  wanted.forEach((node, i) => {
    const present = /** @type {Control} */ (old.childNodes[i])
    if (!present) old.append(node)
    else if (present.nodeName !== node.nodeName || keyOf(present) !== keyOf(node))
      present.replaceWith(node)
    else if (node.nodeType !== Node.ELEMENT_NODE) present.nodeValue = node.nodeValue
    else if (!inUse(present)) morphElement(present, node, inUse)
  })
  while (old.childNodes.length > wanted.length) old.lastChild.remove()
}

/** @type {(old: Control, fresh: Control, inUse: (element: Element) => boolean) => void} */
function morphElement(old, fresh, inUse) {
  const {value, checked} = fresh
  for (const name of old.getAttributeNames())
    if (!fresh.hasAttribute(name) && !SET_BY_SCRIPTS.includes(name)) old.removeAttribute(name)
  for (const {name, value} of fresh.attributes)
    if (old.getAttribute(name) !== value) old.setAttribute(name, value)
  morphChildren(old, fresh, inUse)
  if (old.matches("input, select, textarea") && !("local" in old.dataset)) {
    if (old.value !== value) old.value = value
    if (old.type === "checkbox") old.checked = checked
  }
}
