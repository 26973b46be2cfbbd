// One line over the page, for what Python is doing. A fault stays until the user goes on.

class StatusBar {
  element = document.getElementById("status")
  /** @type {() => void} Null if there is none. Progress may cover it for a while. */
  showFault = null

  /** @type {(words: string, fraction?: number, stop?: () => void) => void} */
  progress(words, fraction, stop) {
    this.show(words, "Stop", stop)
    const bar = this.element.querySelector("progress")
    bar.hidden = false
    if (fraction == null) bar.removeAttribute("value")
    else bar.setAttribute("value", String(fraction))
  }

  /** @type {(words: string, action?: () => void, label?: string) => void} */
  fault(words, action, label = "Try again") {
    this.showFault = () => {
      this.show(words, label, action)
      this.element.querySelector("progress").hidden = true
      this.element.classList.add("fault")
    }
    this.showFault()
  }

  endProgress() {
    this.element.hidden = true
    this.showFault?.()
  }

  endFault() {
    this.showFault = null
    this.element.hidden ||= this.element.classList.contains("fault")
  }

  /** @type {(words: string, label: string, action?: () => void) => void} */
  show(words, label, action) {
    const line = this.element.querySelector("span")
    if (line.textContent !== words) line.textContent = words
    const button = this.element.querySelector("button")
    Object.assign(button, {textContent: label, hidden: !action, onclick: action || null})
    this.element.classList.remove("fault")
    this.element.hidden = false
  }
}
