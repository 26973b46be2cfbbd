const {x: xs, y: ys} = nodes.data
let hidden = 0
for (let i = 0; i < xs.length; i++) {
  if (xs[i] < x.start || xs[i] > x.end || ys[i] < y.start || ys[i] > y.end) hidden++
}
note.text = `${hidden} of ${xs.length} nodes out of view · ${note.tags[0]}`
