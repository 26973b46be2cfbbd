if (!document.getElementById("connection-lost")) {
  const banner = Object.assign(document.createElement("div"), {id: "connection-lost", role: "alert"})
  const reload = Object.assign(document.createElement("button"), {textContent: "Reload", onclick: () => location.reload()})
  banner.append("The connection to the server is lost, so the plots no longer follow. Your settings are in the address. ", reload)
  banner.style.cssText = `position: fixed; inset: 0 0 auto; z-index: 1000; padding: 10px; text-align: center;
    font: 16px Helvetica, Arial, sans-serif; color: white; background: #a84300`
  document.body.append(banner)
}
