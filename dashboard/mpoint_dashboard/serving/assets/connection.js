// The line to Python. One request is under way at a time, and of a drag's the latest wins.

const PATIENCE = 8000 // milliseconds without a reply, after which the user is told
const LOST = {
  page: "The connection to the server is lost. The page will come back by itself, with your settings.",
  piece: "The server does not answer, so the plots no longer follow.",
  notebook:
    "Python does not answer, so the plots do not follow. It may be busy; after a restart, run this cell again.",
}

class Connection {
  /** Tells our replies from those to another showing of the same session. */
  name = String(Math.random())
  /** @type {PageRequest[]} */
  queue = []
  isWaiting = false
  timer = 0

  /**
   * @param {Display} model
   * @param {Page} page
   */
  constructor(model, page) {
    this.model = model
    this.page = page
    this.wasEverLive = model.served
  }

  /** @param {PageRequest} request */
  send(request) {
    const last = this.queue.at(-1)
    const isSameControl = request.key && last?.do === request.do && last.key === request.key
    if (isSameControl && last.gesture === request.gesture) this.queue.pop()
    this.queue.push(request)
    this.sendNext()
  }

  sendNext() {
    this.page.root.ariaBusy = String(this.isWaiting || this.queue.length > 0)
    if (this.isWaiting) return
    if (!this.queue.length) return this.page.settle()
    this.isWaiting = true
    const patience = this.wasEverLive ? PATIENCE : PATIENCE / 4
    if (!this.model.is_local) this.timer = setTimeout(() => this.onSilence(), patience)
    this.model.send_msg({...this.queue.shift(), from: this.name})
  }

  onAnswer() {
    clearTimeout(this.timer)
    this.isWaiting = false
    this.wasEverLive = true
    this.page.root.classList.remove("still")
    this.page.warn("")
    this.sendNext()
  }

  onSilence() {
    if (this.model.owns_address) {
      this.isWaiting = true
      this.page.warn(LOST.page)
      return reloadWhenReachable(() => this.isWaiting)
    }
    if (this.wasEverLive) this.page.warn(this.model.served ? LOST.piece : LOST.notebook)
    else this.page.root.classList.add("still") // a saved notebook; or Python is still busy
    // A request can get lost while a kernel is busy, so the next must not wait for it.
    this.isWaiting = false
    this.sendNext()
  }
}

let isReloading = false

/**
 * Asks the server for a small file until it answers, and then reloads the page.
 * @param {() => boolean} isStillLost
 */
async function reloadWhenReachable(isStillLost) {
  if (isReloading) return
  isReloading = true
  const script = [...document.scripts].find(({src}) => src.includes("bokeh.min.js"))
  for (let pause = 1000; isStillLost(); pause = Math.min(1.5 * pause, 5000)) {
    const jittered = pause * (0.5 + Math.random()) // not the whole class at once
    await new Promise((resolve) => setTimeout(resolve, jittered))
    if ((await isReachable(script?.src ?? location.href)) && isStillLost()) return location.reload()
  }
  isReloading = false
}

/** @param {string} url */
async function isReachable(url) {
  try {
    const signal = AbortSignal.timeout(4000)
    return (await fetch(url, {method: "HEAD", cache: "no-store", signal})).ok
  } catch {
    return false
  }
}
