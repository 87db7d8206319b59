// The desktop app's window has no toolbar, so the manual has a way back of its own.
const back = document.querySelector('nav button');
back.addEventListener('click', () => history.back());
addEventListener('pageshow', () => {
  back.disabled = globalThis.navigation?.canGoBack === false;
});
addEventListener('keydown', (event) => {
  if (!(event.altKey && event.key === 'ArrowLeft') && !(event.metaKey && event.key === '[')) return;
  event.preventDefault();
  history.back();
});
