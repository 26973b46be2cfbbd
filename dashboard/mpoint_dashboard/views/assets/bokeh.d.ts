// All that the scripts use of BokehJS and Panel. Only tsc reads this file.

/** The model of serving/component.py, as Panel hands it to `render`; or a static site's `Site`. */
interface Display {
  skeleton: string
  opening: Parts
  served: boolean
  owns_address: boolean
  /** Whether Python runs in this browser, so that no connection can be lost. */
  is_local?: boolean
  document?: Bokeh.Document
  send_msg(request: PageRequest): void
  on(event: "msg:custom", action: (reply: Reply) => void): void
  on(event: "remove" | "after_render", action: () => void): void
}

declare namespace Bokeh {
  const embed: {embed_item(item: object, target: Element): Promise<{roots: View[]}>}

  interface Painter {
    visuals?: Iterable<{_get_css_value(name: string): string}>
  }

  interface RendererView
    extends Painter,
      Partial<
        Record<"glyph" | `${"selection" | "nonselection" | "muted" | "decimated"}_glyph`, Painter>
      > {
    el?: HTMLElement
    update_position(): void
  }

  interface View extends Painter {
    model: Plot
    canvas_view: {events_el: HTMLElement}
    export(format: string): {canvas: HTMLCanvasElement}
    renderer_views?: Map<Model, RendererView>
    remove(): void
  }

  interface Document {
    get_model_by_name(name: string): Source | null
    apply_json_patch(patch: {events: object[]}): void
    on_event(event: "connection_lost", action: () => void): void
    clear(): void
  }

  interface Model {
    id: string
    name: string
    type: string
    document: Document
    setv(values: Partial<this>): void
  }

  interface Plot extends Model {
    renderers: Renderer[]
    below: Axis[]
    left: Axis[]
    center: {dimension?: number; ticker?: Ticker}[]
    x_range: Range
    y_range: Range
    y_scale: Model
    tags: [free: Ticker, fixed: Ticker][]
    properties: Record<
      string,
      {is_unset: boolean; get_value(): number; change: {connect(action: () => void): void}}
    >
  }

  interface Renderer extends Model {
    visible: boolean
    data_source: Source
    glyph: Model & {
      color_mapper?: Model & {low: number; high: number}
      text_font_size?: {value: string}
      size?: {value: number}
    }
    tags: (string | number)[]
  }

  interface Source extends Model {
    data: {x: number[]} & Partial<
      Record<"y" | "x1" | "y1" | "k" | "pixels", number[]> &
        Record<"text" | "anchor" | "color" | "control" | "of", string[]>
    >
  }

  interface Axis extends Model {
    visible: boolean
    axis_label: string
    axis_label_text_font_size: string
    major_label_text_font_size: string
    major_label_overrides: Map<number, string>
    ticker: Ticker
  }

  interface Range extends Model {
    start: number
    reset_start: number
    reset_end: number
    end: number
  }

  interface Ticker extends Model {
    ticks?: number[]
  }
}
