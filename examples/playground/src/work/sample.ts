const HALF_SIZE = 1 << 20;
const PATHS = ["/", "/search", "/cart", "/api/items", "/api/orders", "/static/app.js", "/static/logo.svg"];

/** Numbers from 0 up to 1, the same in every visit. */
function seededRandom(): () => number {
  let state = 1;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
}

function serverLog(random: () => number): string {
  let log = "";
  for (let time = Date.UTC(2020, 0); log.length < HALF_SIZE; time += random() * 900) {
    const path = PATHS[Math.floor(random() ** 2 * PATHS.length)];
    log += `${new Date(time).toISOString()} GET ${path} ${random() < 0.03 ? 404 : 200} ${Math.ceil(3 / random())}ms\n`;
  }
  return log.slice(0, HALF_SIZE);
}

function stereoSound(random: () => number): Int16Array<ArrayBuffer> {
  return Int16Array.from({ length: HALF_SIZE / 2 }, (_, index) => {
    const time = index >> 1;
    return 9000 * Math.sin(time / (index % 2 ? 431 : 577)) + 4000 * Math.sin(time / 97.3) + 3 * random();
  });
}

/** Text and then sound: halves that compress differently, and that want different chains. */
export function makeSample(): File {
  const random = seededRandom();
  return new File([serverLog(random), stereoSound(random)], "log-and-sound.bin");
}
