/** How long an idle page is given before concluding that no rows come. Requests and timers extend each of these. */
export const GRACE_MS = {
  arrival: 600,
  press: 2500,
  secondPress: 1000,
  feedEnd: 1200,
  firstPager: 300,
  knownStill: 40,
  control: 100,
};
