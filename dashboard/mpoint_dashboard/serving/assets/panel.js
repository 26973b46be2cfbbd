// Panel calls `render` with the model of component.py.

/** @param {{model: Display, el: HTMLElement}} context */
export function render({model, el}) {
  new LivePage(model, el)
}
