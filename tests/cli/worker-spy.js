// Preloaded into the program. It names the work that a worker has really delivered.

const { postMessage } = Worker.prototype;

Worker.prototype.postMessage = function (order) {
  this.addEventListener("message", ({ data }) => {
    const delivered = data.share !== undefined || data.answer !== undefined;
    if (delivered) console.error(`[worker: ${order.task ?? order.name}]`);
  }, { once: true });
  postMessage.call(this, order);
};
