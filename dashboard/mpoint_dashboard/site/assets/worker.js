// Runs Python off the page's thread. worker.d.ts has the messages that go each way.

const FOLDER = "/mpoint"
// Bytes that would fill the progress bar. Three quarters of that come, and then Python starts.
const FULL_BAR = 24e6
// Milliseconds without a request, after which postponed work starts. It cannot be interrupted.
const PAUSE = 150

/** @type {Pyodide} */
let pyodide = null
/** @type {Visit} */
let visit = null
let tasks = Promise.resolve()
let unfinished = 0
let pauseTimer = 0
let hasPostponed = false

/** @param {FromWorker} message */
const tell = (message) => postMessage(message)

/** @param {MessageEvent<ToWorker>} event */
self.onmessage = ({data}) => {
  if (data.start) inTurn(() => start(data.start))
  else inTurn(() => visit.receive(data.request))
}

/**
 * Adds to Python's tasks, and has them done. Nothing else runs meanwhile.
 * @param {() => unknown} addTasks
 */
function inTurn(addTasks) {
  clearTimeout(pauseTimer)
  unfinished++
  tasks = tasks.then(async () => {
    try {
      await addTasks()
      await work()
    } catch (error) {
      console.error(error)
      tell({failed: String(error).trim().split("\n").at(-1)})
    }
    if (--unfinished) return
    if (hasPostponed) pauseTimer = setTimeout(() => inTurn(resume), PAUSE)
    else tell({finished: true})
  })
}

function resume() {
  hasPostponed = false
  visit.resume()
}

async function work() {
  let needed = visit.work("")
  while (needed) {
    tell({loading: needed})
    const name = packageWith(needed)
    // Whether it has come shows at the next import.
    if (name) await pyodide.loadPackage(name).catch(console.warn)
    tell({loading: ""})
    needed = visit.work(needed)
  }
}

/** @param {string} module */
function packageWith(module) {
  const packages = Object.values(pyodide.lockfile.packages)
  return packages.find(({imports}) => imports.includes(module))?.name
}

/** @param {Start} options */
async function start({pyodide: indexURL, archive, query, entry, stopped}) {
  const plainFetch = fetch
  self.fetch = watched(plainFetch)
  const [ours, {loadPyodide}, runtime] = await Promise.all([
    fetch(archive).then((response) => response.arrayBuffer()),
    importFrom(`${indexURL}pyodide.mjs`),
    importFrom(`${indexURL}pyodide.asm.mjs`),
  ])
  pyodide = await loadPyodide({
    indexURL,
    createPyodideModule: runtime.default,
    packages: ["numpy"],
  })
  self.fetch = plainFetch
  tell({progress: 1})

  pyodide.unpackArchive(ours, "xztar", {extractDir: FOLDER})
  pyodide.runPython(`import sys; sys.path.append("${FOLDER}")`)
  visit = pyodide.pyimport("mpoint_dashboard.site.in_browser").Visit(
    FOLDER,
    (reply) => tell({reply}),
    (missing) => tell({missing, isListed: Boolean(packageWith(missing))}),
    () => {
      hasPostponed = true
    },
  )
  visit.open(query, entry, stopped)
}

/**
 * A plain file server may not know that .mjs is JavaScript.
 * @param {string} url
 */
async function importFrom(url) {
  const source = await (await fetch(url)).arrayBuffer()
  return import(URL.createObjectURL(new Blob([source], {type: "text/javascript"})))
}

/**
 * A fetch that reports its progress and its failure. Left alone, Pyodide would wait for ever.
 * @type {(plainFetch: typeof fetch) => typeof fetch}
 */
function watched(plainFetch) {
  let bytes = 0
  return async (url, options) => {
    try {
      const response = await plainFetch(url, options)
      if (!response.ok) throw new Error(`status ${response.status}`)
      const chunks = []
      const reader = response.body.getReader()
      for (let read = await reader.read(); !read.done; read = await reader.read()) {
        chunks.push(read.value)
        bytes += read.value.length
        tell({progress: Math.min(bytes / FULL_BAR, 0.99)})
      }
      // Nor may a server know .wasm.
      const type = String(url).endsWith(".wasm") ? "application/wasm" : ""
      return new Response(new Blob(chunks, {type}))
    } catch (error) {
      tell({lost: String(url)})
      throw error
    }
  }
}
