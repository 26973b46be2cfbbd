// A static site's end of the line. To a `LivePage` it looks like Panel's model, and Python is in a worker.

// Milliseconds without news from Python, after which the page says that it is computing.
const LONG_WORK = 700
// The page sends these by itself, and they change no setting.
const UNASKED = ["hello", "hide", "rest", "nothing"]
/** @type {Record<string, string>} */
const PACKAGES = {scipy: "SciPy", matplotlib: "Matplotlib", PIL: "Pillow"}
const FROM_DISK =
  "This page needs a web server, and cannot run from a disk. Put its folder on one, " +
  "or run “python -m http.server” in that folder."

/** @implements {Display} */
class Site {
  served = false
  owns_address = true
  is_local = true
  /** @type {Parts} */
  opening = null
  /** @type {SitePage} */
  live = null
  /** @type {Worker} Null until it is started, and after it has failed. */
  worker = null
  isReady = false
  /** @type {PageRequest} The page's greeting. A new worker needs it too. */
  hello = null
  /** @type {PageRequest} The first request, which was made before Python was there. */
  early = null
  /** @type {PageRequest} The last one that the user has made, until its work is finished. */
  unfinished = null
  /** Where Stop goes back to: the last link whose work was finished. */
  finishedLink = ""
  timer = 0
  statusBar = new StatusBar()
  /** @type {(reply: Reply) => void} */
  onReply = null

  /** @param {{skeleton: string, styles: string, openings: Record<string, string>, version: string, pyodide: string}} data */
  constructor(data) {
    this.data = data
    this.skeleton = data.skeleton
  }

  async start() {
    if (location.protocol === "file:") return this.statusBar.fault(FROM_DISK)
    if (typeof Bokeh === "undefined")
      return this.statusBar.fault(notLoaded("static/bokeh.min.js"), () => location.reload())
    const opening = await this.storedOpening()
    // Python's download would slow the first picture, so it waits.
    if (opening) await this.showPage(opening)
    this.startPython(location.search)
  }

  /** @returns {Promise<Parts>} Null if this link has none. Python's own then comes later. */
  async storedOpening() {
    const name = new Map(Object.entries(this.data.openings)).get(location.search.slice(1))
    try {
      return name ? await (await fetch(this.addressOf(name))).json() : null
    } catch {
      return null
    }
  }

  /** @param {string} name */
  addressOf(name) {
    return new URL(`static/${name}${this.data.version}`, location.href).href
  }

  /** @param {Parts} opening */
  showPage(opening) {
    const shadow = document.getElementById("page").attachShadow({mode: "open"})
    shadow.appendChild(document.createElement("style")).textContent = this.data.styles
    this.opening = opening
    this.live = new SitePage(this, shadow.appendChild(document.createElement("div")))
    this.statusBar.element.classList.add("over-page")
    return this.live.firstPaint
  }

  /** @type {(link: string, stopped?: object) => void} */
  startPython(link, stopped) {
    this.endPython()
    this.statusBar.endFault()
    const start = {
      pyodide: new URL(this.data.pyodide, location.href).href,
      archive: this.addressOf("python.tar.xz"),
      query: link.slice(1),
      entry: this.live?.addressBar.wanted?.entry ?? "",
      stopped: stopped ? JSON.stringify(stopped) : "",
    }
    this.tryAgain = () => this.startPython(link, stopped)
    this.onMessage({progress: 0})
    try {
      this.worker = new Worker(this.addressOf("worker.js"), {type: "module"})
    } catch {
      return this.fail("This page may not start Python here. Open it in a tab of its own.")
    }
    this.worker.onmessage = ({data}) => this.onMessage(data)
    this.worker.onerror = () => this.fail(notLoaded("static/worker.js"))
    this.worker.postMessage({start})
  }

  endPython() {
    this.awaitPackage("")
    clearTimeout(this.timer)
    this.worker?.terminate()
    this.worker = null
    this.isReady = false
    this.live?.awaitPython(true)
  }

  /** @param {string} words */
  fail(words) {
    this.endPython()
    this.statusBar.fault(words, this.tryAgain)
  }

  /** Nothing but its end stops a worker that is computing. */
  stop() {
    this.startPython(this.finishedLink, this.unfinished ?? {})
  }

  /** @param {FromWorker} message */
  onMessage({progress, reply, finished, loading, missing, isListed, lost, failed}) {
    if (progress < 1) this.statusBar.progress("Loading Python…", progress)
    if (progress === 1) {
      this.statusBar.progress("Starting Python…")
      if (this.linkOnShow !== this.finishedLink) this.expectNews(15 * LONG_WORK)
    }
    if (reply) this.receive(JSON.parse(reply))
    if (finished) this.finish()
    if (loading !== undefined) this.awaitPackage(loading)
    if (missing) this.reportMissing(PACKAGES[missing] ?? missing, isListed)
    if (lost) this.fail(notLoaded(lost))
    if (failed) this.fail(`Python has stopped. ${failed}`)
  }

  /** @param {string} name Empty once its download has ended. */
  awaitPackage(name) {
    // The text may still be that of the step before.
    for (const lesson of this.live?.page.all(".lesson") ?? []) lesson.inert = Boolean(name)
    if (!name) return this.expectNews(0)
    clearTimeout(this.timer)
    this.statusBar.progress(`Loading ${PACKAGES[name] ?? name}…`, null, () => this.stop())
  }

  get linkOnShow() {
    return this.live?.addressBar.wanted?.link ?? location.search
  }

  /** @param {Reply} reply */
  receive(reply) {
    this.expectNews(LONG_WORK)
    if (this.isReady) return this.onReply(reply)
    this.isReady = true
    this.tryAgain = () => this.startPython(this.linkOnShow)
    if (!this.live) return this.showPage(reply.parts)
    this.onReply(reply)
    this.live.awaitPython(false)
    this.send_msg(this.early ?? this.hello) // its answer lets the requests go that have waited
  }

  /** @param {number} patience In milliseconds. */
  expectNews(patience) {
    clearTimeout(this.timer)
    this.timer = setTimeout(() => {
      this.statusBar.progress("Computing…", null, () => this.stop())
      this.live?.markIfBehind()
    }, patience)
  }

  finish() {
    if (!this.isReady || this.live.connection.isWaiting) return
    clearTimeout(this.timer)
    this.finishedLink = this.linkOnShow
    this.unfinished = null
    this.statusBar.endProgress()
    this.live.markIfBehind()
  }

  /** @type {(name: string, isListed: boolean) => void} */
  reportMissing(name, isListed) {
    const cause = isListed ? `${name} could not be loaded` : `This site has no ${name}`
    this.statusBar.fault(`${cause}, so what needs it is left out.`, isListed && this.tryAgain)
  }

  // What a `LivePage` calls

  /** @param {PageRequest} request */
  send_msg(request) {
    if (request.do === "hello") this.hello = request
    this.early = this.isReady ? null : request
    if (this.early) return
    if (!UNASKED.includes(request.do)) {
      this.unfinished = request
      this.statusBar.endFault()
    }
    this.expectNews(LONG_WORK)
    this.worker.postMessage({request: JSON.stringify(request)})
  }

  /** @type {(event: string, action: (reply: Reply) => void) => void} */
  on(event, action) {
    if (event === "msg:custom") this.onReply = action
  }
}

/** The live page, with what it does while Python is not there. */
class SitePage extends LivePage {
  isAwaiting = false

  /** @param {PageRequest} request */
  send(request) {
    // A button that seems dead is pressed again, and that must not undo the first press.
    const last = this.connection?.queue.at(-1)
    const isRepeated = !request.key && last?.do === request.do && last.value === request.value
    if (!(isRepeated && this.isAwaiting)) super.send(request)
    if (this.isAwaiting) this.markIfBehind()
  }

  /** @param {boolean} isAwaiting */
  awaitPython(isAwaiting) {
    this.isAwaiting = isAwaiting
    // Python may bring another step, where the last visit stopped, and must get no answer to this one.
    for (const region of this.page.all(".prediction, .turning")) region.inert = isAwaiting
    // Requests wait in the queue until Python's first answer.
    if (isAwaiting) this.connection.isWaiting = true
  }

  markIfBehind() {
    const {queue, isWaiting} = this.connection
    const {unfinished} = /** @type {Site} */ (this.model)
    const isBehind = queue.some((each) => !UNASKED.includes(each.do)) || (isWaiting && unfinished)
    this.page.root.classList.toggle("is-behind", Boolean(isBehind))
  }
}

/** One line over the page, for what Python is doing. A fault stays until the user goes on. */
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

  /** @type {(words: string, tryAgain?: () => void) => void} */
  fault(words, tryAgain) {
    this.showFault = () => {
      this.show(words, "Try again", tryAgain)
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

/** @param {string} address */
function notLoaded(address) {
  const {host, pathname} = new URL(address, location.href)
  return `${pathname.split("/").at(-1)} could not be downloaded from ${host}.`
}
