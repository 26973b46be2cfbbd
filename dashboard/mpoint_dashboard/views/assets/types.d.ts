// The types of protocol.py, and how the scripts see the page. Only tsc reads this file.

/** font/math.woff2 in base64, which views/bundle.py puts before the scripts. */
declare const MATH_FONT: string

type Point = [number, number]
type Box = [left: number, right: number, bottom: number, top: number]

/** A label in a plot, and the layer that it names. */
type Name = {of?: string; words: string; box: Box}

type Parts = Record<string, string>
type Layout = {classes: string[]; colours: string; plots: string[]; scene: string; first: string}
type Address = {entry: string; link: string; is_new: boolean; can_undo: boolean; can_redo: boolean}
type Download = {name: string; text?: string; base64?: string}
type Reply = {parts: Parts; answers?: string; file?: Download; receiver?: string}

/** `do` names the request, and the other fields are those of its class in protocol.py. */
type PageRequest = {
  do: string
  key?: string
  value?: string
  gesture?: number
  [field: string]: unknown
}

/** From views/cards.py. */
type Axes = {
  window: Box
  problem: number
  equal: boolean
  bare: boolean
  labels: string[]
  ticks: [number, string][][]
  shades: [number, number]
}

/** What an extension's script may do. */
type Extension = {
  /** May add fields to the request. */
  beforeSend?(request: PageRequest): void
  afterUpdate?(changedParts: string[]): void
  /** Every request has been answered. */
  afterAnswers?(): void
}

/** Any element of the page. It may be a control, so the scripts may ask for its `type` and `value`. */
type Control = HTMLInputElement
type Heard<Type extends keyof HTMLElementEventMap> = HTMLElementEventMap[Type] & {target: Control}
type Listen = <Type extends keyof HTMLElementEventMap>(
  type: Type,
  action: (event: Heard<Type>) => void,
) => void

interface ParentNode {
  querySelector(selector: string): Control
  querySelectorAll(selector: string): NodeListOf<Control>
}

interface Element {
  closest(selector: string): Control
}

interface HTMLInputElement {
  addEventListener<Type extends keyof HTMLElementEventMap>(
    type: Type,
    action: (event: Heard<Type>) => void,
    options?: boolean | AddEventListenerOptions,
  ): void
}
