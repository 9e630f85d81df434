// Each screen has an address after the #, so that reloading and going back work.
export function screenAddress(screen, query = {}) {
  const given = Object.entries(query).filter(([, value]) => value !== undefined);
  return `#/${screen}${given.length ? `?${new URLSearchParams(given)}` : ""}`;
}

export function documentAddress(file, more = {}) {
  return screenAddress("document", { file, ...more });
}

export function presentAddress() {
  const [screen, query] = location.hash.replace(/^#\/?/, "").split("?");
  return { screen, query: Object.fromEntries(new URLSearchParams(query)) };
}

// Also shows the screen anew if it is the present one.
export function goTo(address) {
  if (location.hash === address) showAgain();
  else location.hash = address;
}

export function showAgain() {
  window.dispatchEvent(new Event("hashchange"));
}
