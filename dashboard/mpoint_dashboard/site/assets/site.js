// A static site's end of the line. To a `LivePage` it looks like Panel's model, and Python is in a worker.

// Milliseconds without news from Python, after which the page says that it is computing.
const LONG_WORK = 700
const STALLED = 20000 // milliseconds without a byte of Python's download
/** @type {Record<string, string>} */
const PACKAGES = {scipy: "SciPy", matplotlib: "Matplotlib"}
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
  /** The package that is being downloaded, if any. */
  loading = ""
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
    addEventListener("popstate", () => this.live || location.reload())
    addEventListener("pagehide", () => this.keepScreen())
    const opening = this.keptScreen() ?? (await this.storedOpening())
    if (opening) {
      this.finishedLink = location.search
      await this.showPage(opening) // Python's download would slow the first picture
    }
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

  /** So that a reload has a first screen too. It leaves out what belongs to this session. */
  keepScreen() {
    if (!this.isReady || this.unfinished) return
    const {address, attempt, playing, ...parts} = this.live.page.parts
    const screen = {of: this.addressOf("") + this.linkOnShow, parts}
    tried(() => sessionStorage.setItem("mpoint screen", JSON.stringify(screen)))
  }

  /** @returns {Parts} */
  keptScreen() {
    try {
      const {of, parts} = JSON.parse(sessionStorage.getItem("mpoint screen"))
      return of === this.addressOf("") + location.search ? parts : null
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
    this.live.awaitPython(!this.isReady)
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
      this.endPython()
      return this.statusBar.fault(`Python may not run in this frame. Open ${location.href}`)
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
    this.live?.dropMoves()
    this.startPython(this.finishedLink, this.unfinished ?? {})
  }

  /** @param {FromWorker} message */
  onMessage({progress, reply, finished, loading, missing, isListed, lost, failed}) {
    if (progress !== undefined) this.showProgress(progress)
    if (reply) this.receive(JSON.parse(reply))
    if (finished) this.finish()
    if (loading !== undefined) this.awaitPackage(loading)
    if (missing) this.reportMissing(PACKAGES[missing] ?? missing, isListed)
    if (lost) this.fail(notLoaded(lost))
    if (failed) this.fail(`Python has stopped. ${failed}`)
  }

  /** @param {number} fraction It is 1 once only mpoint itself has still to start. */
  showProgress(fraction) {
    const words = this.live ? "Loading Python… Moves wait for it." : "Loading Python…"
    this.statusBar.progress(words, fraction === 1 ? null : fraction)
    clearTimeout(this.timer)
    if (fraction < 1) {
      const offer = () => this.statusBar.show("Python is slow to come.", "Try again", this.tryAgain)
      this.timer = setTimeout(offer, STALLED)
    } else if (this.linkOnShow !== this.finishedLink) this.expectNews(15 * LONG_WORK)
  }

  /** @param {string} name Empty once its download has ended. */
  awaitPackage(name) {
    this.loading = name
    // The text may still be that of the step before.
    for (const lesson of this.live?.page.all(".lesson") ?? []) lesson.inert = Boolean(name)
    this.expectNews(0)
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
      const {loading} = this
      const words = loading ? `Loading ${PACKAGES[loading] ?? loading}…` : "Computing…"
      this.statusBar.progress(words, null, () => this.stop())
      this.live?.markIfBehind()
    }, patience)
  }

  finish() {
    if (!this.isReady) return
    this.finishedLink = this.linkOnShow
    if (this.live.connection.isWaiting) return // the next request is on its way
    clearTimeout(this.timer)
    this.unfinished = null
    this.statusBar.endProgress()
    this.live.markIfBehind()
  }

  /** @type {(name: string, isListed: boolean) => void} */
  reportMissing(name, isListed) {
    if (isListed) return this.statusBar.fault(`${name} could not be loaded.`, this.tryAgain)
    const words = `This site has no ${name}, so what needs it is left out.`
    this.statusBar.fault(words, () => this.statusBar.endFault(), "Close")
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

/** @param {string} address */
function notLoaded(address) {
  const {host, pathname} = new URL(address, location.href)
  const [name] = pathname.split("/").at(-1).split(/-\d/) // a wheel's version follows its name
  return `${name} could not be downloaded from ${host}. Check your connection.`
}
