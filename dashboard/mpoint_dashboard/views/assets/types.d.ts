// What Python and the scripts tell each other, and how the scripts see the page. Only tsc reads this file.

/** font/math.woff2 in base64, which views/html.py puts before the scripts. */
declare const MATH_FONT: string

type Parts = Record<string, string>
type Point = [number, number]
type Box = [left: number, right: number, bottom: number, top: number]

type Layout = {classes: string[]; colours: string; plots: string[]; turn: string; first: string}
type Axes = {
  window: Box
  narrow?: Box
  problem: number
  equal: boolean
  labels: string[]
  ticks: [number, string][][]
  shades: [number, number]
}
type Address = {step: string; link: string; is_new: boolean}
type Download = {name: string; text?: string; figure?: object; link?: string}
type Answer = {parts: Parts; answers?: string; file?: Download; receiver?: string}

/** A request to ui/actions.py. */
type Message = {
  do: string
  key?: string
  value?: string
  gesture?: number
  from?: string
  handle?: string
  x?: number
  y?: number
  window?: Box
  sliders?: string[]
  browser?: string
  call?: string
}

/** A handout's slide, and the results of one step, from export/handout. */
type Scene = {
  step: number
  slide: number
  home: number[]
  counts: number[]
  layout: string
  range?: [number, number]
  predictions: Parts
  turning: Parts
  values: Record<string, unknown[]>
  frozen?: string[]
  behind?: string
  untried?: string
  solved?: string
}
type Table = {texts: string[]; rows: Record<string, number>[][]}

/** Any element of the page. It may be a control, so the scripts may ask for its `type` and `value`. */
type Control = HTMLInputElement
type Heard<Type extends keyof HTMLElementEventMap> = HTMLElementEventMap[Type] & {target: Control}
type Listen = <Type extends keyof HTMLElementEventMap>(type: Type, action: (event: Heard<Type>) => void) => void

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
