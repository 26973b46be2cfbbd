// The page's line to Python, through Panel. One request is under way at a time, and of a drag's the latest wins.

const PATIENCE = 8000 // milliseconds without an answer, after which the user is told
/** @type {Record<string, number>} */
const PERIOD = {t: 100, N: 250} // of the two players

/** @param {{model: Display, el: HTMLElement}} context */
export function render({model, el}) {
  const {served, owns_address: ownsAddress} = model
  const me = String(Math.random())
  /** @type {Message[]} */
  const queue = []
  /** @type {number} The timer of the request under way. */
  let waiting = null
  let player = 0
  let removed = false
  let wasLive = served
  let unseen = ""

  const page = new Page(el, model.skeleton, (message) => {
    if (ownsAddress && (message.do === "undo" || message.do === "redo")) {
      if (!page.root.querySelector(`[data-do=${message.do}]:enabled`)) return
      if (address.isWhole) return history.go(message.do === "undo" ? -1 : 1)
    }
    if (message.do === "copy") copyText(base() + JSON.parse(page.parts.address).link)
    if (message.do === "picture") {
      const {value: key} = page.root.querySelector("select[name=plot]")
      message = {...message, key, window: page.figures[key].zoom}
    }
    if (message.do === "handout")
      message = {...message, sliders: page.all("[name=slider]:checked").map((box) => box.value)}
    send(message)
  })
  const base = () => (ownsAddress ? location.origin + location.pathname : "")
  const address = ownsAddress ? new AddressBar((key, value) => send({do: "travel", key, value})) : null

  /** @param {Message} message */
  function send(message) {
    const last = queue.at(-1)
    if (last && message.key && last.do === message.do && last.key === message.key && last.gesture === message.gesture)
      queue.pop()
    queue.push(message)
    next()
  }

  function next() {
    page.root.ariaBusy = String(Boolean(waiting || queue.length))
    if (waiting) return
    if (!queue.length) return page.settle()
    waiting = setTimeout(lost, wasLive ? PATIENCE : PATIENCE / 4)
    model.send_msg({...queue.shift(), from: me})
  }

  /** @param {Parts} parts */
  function show(parts) {
    page.update(parts)
    if (parts.layout) tellUnseen()
    if (parts.call && parts.call !== "none") remember("call", parts.call)
    if (parts.address) address?.show(JSON.parse(parts.address))
  }

  // A phone shows one plot at a time, and need not be sent the others.
  function tellUnseen() {
    if (!ownsAddress || !page.root.offsetWidth) return
    const cards = page.all(".card:not([hidden])").filter((card) => !card.offsetWidth)
    const value = cards.map((card) => card.dataset.plot).join(" ")
    if (value !== unseen) send({do: "hide", key: "plots", value})
    unseen = value
  }

  // The browser keeps the time, and asks for a frame only when the last has come.
  // So nothing piles up or outlives the page.
  function play() {
    clearTimeout(player)
    const name = page.root.querySelector(".play[aria-pressed=true]")?.value
    if (name && !removed)
      player = setTimeout(() => (waiting || !el.isConnected ? play() : send({do: "advance"})), PERIOD[name])
  }

  function lost() {
    if (!wasLive) {
      // Nobody has ever answered, so this is a saved or converted notebook; or Python is still busy with other cells.
      page.root.classList.add("still")
      waiting = null
      return next()
    }
    if (!ownsAddress) {
      page.warn(
        served
          ? "The server does not answer, so the plots no longer follow."
          : "Python does not answer, so the plots do not follow. It may be busy; after a restart, run this cell again.",
      )
      waiting = null // a message can get lost while a kernel is busy, so the next must not wait for it
      return next()
    }
    page.warn("The connection to the server is lost. The page will come back by itself, with your settings.")
    reloadWhenReachable(() => Boolean(waiting))
  }

  model.on("msg:custom", ({parts, answers, file, receiver}) => {
    show(parts)
    if (file && receiver === me) save(file)
    if (answers !== me) return
    clearTimeout(waiting)
    waiting = null
    wasLive = true
    page.root.classList.remove("still")
    page.warn("")
    next()
    play()
  })
  model.on("remove", () => {
    removed = true
    page.remove()
  })

  /** @type {GlobalEventHandlers} */
  const keyboard = ownsAddress ? document : page.root
  keyboard.addEventListener("keydown", (event) => {
    const key = event.key?.toLowerCase()
    if (!(event.ctrlKey || event.metaKey) || !["z", "y"].includes(key) || page.typing) return
    event.preventDefault()
    event.stopPropagation()
    page.send({do: key === "z" && !event.shiftKey ? "undo" : "redo"})
  })
  addRemote(keyboard, page)
  // A notebook has shortcuts on plain letters, and cannot see that one of our boxes has the focus.
  if (!served) page.root.addEventListener("keydown", (event) => event.stopPropagation())
  page.root.dataset.lmSuppressShortcuts = "true"

  // A phone that slept, or a kernel that restarted, gives no sign: ask.
  const probe = () => !removed && !waiting && el.isConnected && !document.hidden && send({do: "nothing"})
  document.addEventListener("visibilitychange", probe)
  addEventListener("online", probe)
  if (!served) page.root.addEventListener("pointerenter", probe)
  if (ownsAddress) {
    let isConnected = true
    addEventListener("pagehide", () => isConnected && model.send_msg({do: "bye"}))
    const observer = new ResizeObserver(tellUnseen)
    for (const card of page.all(".card")) observer.observe(card)
    document.getElementById("waiting")?.remove()
    model.document.on_event("connection_lost", () => {
      isConnected = false
      waiting ||= -1 // no timer, but no answer either
      lost()
    })
  }

  if (!served) model.on("after_render", () => removeStill(el))
  show(model.opening)
  const seat = ownsAddress ? {browser: browserName(), call: recall("call") || "none"} : {}
  send({do: "hello", value: base(), ...seat})
}

/**
 * A notebook's output holds a still picture beside us, outside the shadow roots.
 * @type {(element: Element) => void}
 */
function removeStill(element) {
  const root = element.getRootNode()
  if (root instanceof ShadowRoot) return removeStill(root.host)
  while (element && !element.querySelector(".mpoint-still"))
    element = element.matches(".jp-OutputArea-child") ? null : element.parentElement
  element?.querySelector(".mpoint-still").remove()
}

let reloading = false

/** @param {() => boolean} stillLost */
async function reloadWhenReachable(stillLost) {
  if (reloading) return
  reloading = true
  const script = [...document.scripts].find(({src}) => src.includes("bokeh.min.js"))?.src ?? location.href
  for (let pause = 1000; stillLost(); pause = Math.min(1.5 * pause, 5000)) {
    await new Promise((resolve) => setTimeout(resolve, pause * (0.5 + Math.random()))) // not the whole class at once
    const answer = await fetch(script, {method: "HEAD", cache: "no-store", signal: AbortSignal.timeout(4000)}).catch(
      () => Response.error(),
    )
    if (answer.ok && stillLost()) return location.reload()
  }
  reloading = false
}
