// A picture in a lesson's text is a part of its own, so that it is sent only once.

EXTENSIONS.push((page) => ({
  afterUpdate() {
    for (const image of page.all("img[data-picture]:not([src])"))
      image.setAttribute("src", page.parts[image.dataset.picture])
  },
}))
