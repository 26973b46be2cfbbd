// A block of code in a lesson gets a button that copies it.

EXTENSIONS.push((page) => ({
  afterUpdate() {
    for (const block of page.all(".lesson pre:has(> code):not(:has(button))")) {
      const button = Object.assign(document.createElement("button"), {
        className: "copy-code",
        textContent: "Copy",
      })
      button.onclick = () => {
        copyText(block.querySelector("code").textContent)
        button.textContent = "Copied"
      }
      block.append(button)
    }
  },
}))
