// What site.js and worker.js say to each other, and all that they use of Pyodide. Only tsc reads this file.

/** Two addresses, and the arguments of `Visit.open` in in_browser.py. */
type Start = {pyodide: string; archive: string; query: string; entry: string; stopped: string}
/** A request is JSON, and so is a reply. */
type ToWorker = {start?: Start; request?: string}
type FromWorker = {
  /** Of the first download, from 0 to 1. */
  progress?: number
  reply?: string
  /** Python has nothing left to do. */
  finished?: boolean
  /** The package that is on its way; empty once that has ended. */
  loading?: string
  /** A package that some work had to do without. If it `isListed`, its download has failed. */
  missing?: string
  isListed?: boolean
  /** The address of a download without which Python cannot start. */
  lost?: string
  /** Why Python has stopped. */
  failed?: string
}

interface Visit {
  open(query: string, entry: string, stopped: string): void
  receive(request: string): void
  resume(): void
  work(tried: string): string
}

interface Pyodide {
  lockfile: {packages: Record<string, {name: string; imports: string[]}>}
  loadPackage(name: string): Promise<unknown>
  unpackArchive(data: ArrayBuffer, format: string, options: {extractDir: string}): void
  runPython(code: string): void
  pyimport(module: string): {
    Visit(
      folder: string,
      reply: (reply: string) => void,
      onMissing: (name: string) => void,
      onPostponed: () => void,
    ): Visit
  }
}
