// The taxis of a Replay.java as a map's layer, with the controls that move it through time.

const SECONDS_PLAYED_PER_SECOND = 240;

// Gives each taxi's place and state in each frame, at [frame * taxis + taxi].
function unpackTracks(replay) {
  const values = unpack(replay.tracks);
  const taxis = replay.taxis.length;
  const size = taxis * replay.seconds.length;
  const [x, y, state] = [new Int32Array(size), new Int32Array(size), new Uint8Array(size)];
  for (let i = 0, at = 0; i < size; i++) {
    const moved = values[at] < 0;
    state[i] = moved ? ~values[at++] : values[at++];
    x[i] = (i < taxis ? 0 : x[i - taxis]) + (moved ? values[at++] : 0);
    y[i] = (i < taxis ? 0 : y[i - taxis]) + (moved ? values[at++] : 0);
  }
  return { x, y, state };
}

function replayLayer(replay, changed) {
  const { seconds, states } = replay;
  const tracks = unpackTracks(replay);
  const taxis = replay.taxis.map(id => ({ id }));
  const slider = element('input', { type: 'range', min: seconds[0], max: seconds.at(-1), step: 1, ariaLabel: 'Time' });
  const clock = element('output');
  const layer = {
    points: [],
    describe: taxi => `Taxi ${taxi.id}: ${states[taxi.state].name.toLowerCase()}`,
    legend: states.filter((state, i) => !state.hidden && tracks.state.includes(i))
      .map(state => element('span', {}, swatch(state.colour, state.square), state.name)),
    draw(pen, view) {
      const radius = Math.min(6, (taxis.length > 400 ? 2.2 : 3.6) * Math.sqrt(Math.max(1, view.zoom)));
      states.forEach((state, i) => {
        pen.fillStyle = state.colour;
        pen.beginPath();
        for (const taxi of layer.points.filter(one => one.state === i)) {
          pen.roundRect(view.x(taxi.x) - radius, view.y(taxi.y) - radius, 2 * radius, 2 * radius, state.square ? 0 : radius);
        }
        pen.fill();
      });
    },
  };

  function show(time) {
    const frame = Math.max(0, seconds.findLastIndex(at => at <= time));
    const next = Math.min(frame + 1, seconds.length - 1);
    const share = next === frame ? 0 : (time - seconds[frame]) / (seconds[next] - seconds[frame]);
    taxis.forEach((taxi, i) => {
      const [from, to] = [frame * taxis.length + i, next * taxis.length + i];
      taxi.x = tracks.x[from] + share * (tracks.x[to] - tracks.x[from]);
      taxi.y = tracks.y[from] + share * (tracks.y[to] - tracks.y[from]);
      taxi.state = tracks.state[from];
    });
    layer.points = taxis.filter(taxi => !states[taxi.state].hidden);
    slider.value = time;
    clock.value = formatClock(time);
  }

  let animation = null;

  function pause() {
    cancelAnimationFrame(animation);
    animation = null;
    toggle.textContent = 'Play';
  }

  function play() {
    const from = slider.valueAsNumber < seconds.at(-1) ? slider.valueAsNumber : seconds[0];
    const begun = performance.now();
    const advance = () => {
      show(Math.min(seconds.at(-1), from + (performance.now() - begun) / 1000 * SECONDS_PLAYED_PER_SECOND));
      changed();
      animation = requestAnimationFrame(advance);
      if (slider.valueAsNumber >= seconds.at(-1)) pause();
    };
    toggle.textContent = 'Pause';
    advance();
  }

  const toggle = button('Play', 'Play or pause', () => animation === null ? play() : pause());
  slider.oninput = () => {
    pause();
    show(slider.valueAsNumber);
    changed();
  };
  show(replay.firstShown);
  layer.controls = element('div', { className: 'player' }, toggle, slider, clock);
  return layer;
}
