// The browser's tab is named after the open lesson.

EXTENSIONS.push((page) => {
  const ownTitle = document.title
  return {
    afterUpdate(changed) {
      if (!page.isWholePage || !changed.includes("html.question")) return
      const lesson = page.root.querySelector(".question h2")?.dataset.lesson
      document.title = lesson ? `${lesson} · mpoint` : ownTitle
    },
  }
})
