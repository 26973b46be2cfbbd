// Taking text away from the page.

/**
 * Gives whether it worked. A browser may refuse once the press is some seconds past.
 * @param {string} text
 */
async function copyText(text) {
  // navigator.clipboard needs https or localhost, and a classroom has neither.
  let focused = document.activeElement
  while (focused.shadowRoot?.activeElement) focused = focused.shadowRoot.activeElement
  const area = document.createElement("textarea")
  area.value = text
  area.style.cssText = "position: fixed; top: 0; opacity: 0"
  document.body.append(area)
  area.select()
  const isCopied = document.execCommand("copy")
  area.remove()
  if (focused instanceof HTMLElement) focused.focus({preventScroll: true})
  if (isCopied) return true
  try {
    await navigator.clipboard.writeText(text)
    return true
  } catch {
    return false
  }
}

/** @type {(name: string, contents: BlobPart) => void} */
function saveFile(name, contents) {
  const link = document.createElement("a")
  link.download = name
  link.href = URL.createObjectURL(new Blob([contents]))
  link.click()
}
