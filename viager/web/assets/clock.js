// Counts down from the time left that the server last sent. At zero it reruns the page, and the server ends the exam.
(() => {
  if (window.viagerClock) return;
  const two = (number) => String(number).padStart(2, "0");
  let given = null;
  let end = 0;
  let asked = false;

  window.viagerClock = setInterval(() => {
    const clock = document.querySelector(".clock [data-seconds]");
    if (!clock) return;
    if (clock.dataset.seconds !== given) {
      given = clock.dataset.seconds;
      end = performance.now() + 1000 * Number(given);
      asked = false;
    }
    const left = Math.max(0, Math.ceil((end - performance.now()) / 1000));
    const minutes = Math.floor(left / 60);
    const face = `${minutes >= 60 ? `${Math.floor(minutes / 60)}:${two(minutes % 60)}` : minutes}:${two(left % 60)}`;
    if (clock.textContent !== face) clock.textContent = face;
    clock.classList.toggle("ending", 300 >= left);
    if (left === 0 && !asked) {
      asked = true;
      document.querySelector(".st-key-rerun button")?.click();
    }
  }, 200);
})();
