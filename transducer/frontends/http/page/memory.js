// What the browser keeps. Where storage is forbidden or full, the page works without it.

function kept(storage, key, fallback) {
  return {
    get() {
      try {
        return JSON.parse(window[storage].getItem(`greffe-${key}`)) ?? fallback;
      } catch {
        return fallback;
      }
    },
    set(value) {
      try {
        window[storage].setItem(`greffe-${key}`, JSON.stringify(value));
      } catch {}
    },
  };
}

// The text survives a reload, but not the tab: the computer may be shared.
export const draft = kept("sessionStorage", "draft", "");
export const dictionary = kept("localStorage", "dictionary", []);
export const picky = kept("localStorage", "picky", false);
