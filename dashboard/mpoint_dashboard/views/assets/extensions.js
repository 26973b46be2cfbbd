// How an extension's script joins the page: EXTENSIONS.push((page) => ({…its hooks…})).

/** @type {((page: Page) => Extension)[]} */
const EXTENSIONS = []
