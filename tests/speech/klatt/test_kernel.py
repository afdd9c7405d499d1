import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import signal

from intercom.speech.klatt import parameters as p
from intercom.speech.klatt.kernel import Klatt
from intercom.speech.klatt.sources import EQUALISER_HZ, Sources, equaliser_gain, make_sources
from intercom.speech.klatt.spectrum import GRID_HZ, power_spectrum

FLAT = make_sources(np.zeros(len(EQUALISER_HZ)), 0.004)
TUBE_HZ = [500, 1_500, 2_500, 3_500, 4_500, 5_500, 6_500]


def frame(formants=TUBE_HZ, bandwidths=(80,) * 7, pitch=100, **columns):
    row = np.zeros(p.PARAMETERS + 1, np.float32)
    row[: p.B1] = [*formants, 300, 300]
    row[p.B1 : p.VOICING] = [*bandwidths, 100, 100, *[300] * p.BANDS, 7_900]
    row[p.PITCH] = pitch
    for name, value in columns.items():
        row[getattr(p, name)] = value
    return row


def held(row, seconds=1, sources=FLAT):
    return Klatt(sources).render(np.tile(row, (round(seconds / p.FRAME_S), 1)))


def response_db(row):
    """The gain at each hertz, from a click in place of the noise."""
    click = np.zeros_like(FLAT.breath)
    click[64] = 1
    samples = held(row, sources=Sources(FLAT.pulses, click, np.roll(click, 253 * p.FRAME)))
    return 20 * np.log10(np.abs(np.fft.rfft(samples)) + 1e-12)


def peak_and_bandwidth(gain_db):
    within = np.nonzero(gain_db >= gain_db.max() - 3.01)[0]
    return gain_db.argmax(), within[-1] - within[0]


@pytest.mark.parametrize(("hertz", "bandwidth"), [(500, 60), (1_000, 100), (3_000, 200)])
def test_a_resonator_peaks_at_its_frequency_with_its_bandwidth(hertz, bandwidth):
    row = frame([hertz, *TUBE_HZ[1:]], [bandwidth, *[15_000] * 6], ASPIRATION=1)
    without = frame(bandwidths=[15_000] * 7, ASPIRATION=1)
    peak, width = peak_and_bandwidth(response_db(row) - response_db(without))
    assert peak == pytest.approx(hertz, rel=0.01)
    assert width == pytest.approx(bandwidth, rel=0.04)


def test_a_parallel_resonator_has_unit_gain_at_its_formant():
    gain_db = response_db(frame(A2=1))
    assert peak_and_bandwidth(gain_db) == pytest.approx((1_500, 300), rel=0.02)
    assert gain_db.max() == pytest.approx(0, abs=0.1)


def test_the_cascade_peaks_at_every_formant():
    formants = [730, 1_090, 2_440, 3_400, 4_600, 5_700, 6_900]
    peaks, _ = signal.find_peaks(response_db(frame(formants, ASPIRATION=1)), prominence=6)
    assert peaks == pytest.approx(formants, rel=0.01)


def test_the_nasal_pair_adds_a_peak_and_a_notch():
    oral = response_db(frame(ASPIRATION=1))
    change = (response_db(frame(ASPIRATION=1, NASAL_POLE=400, NASAL_ZERO=1_000)) - oral)[:3_000]
    assert (change.argmax(), change.argmin()) == pytest.approx((400, 1_000), rel=0.04)


@pytest.mark.parametrize("pitch", [80, 123.4, 233.3])
def test_pulses_are_a_period_apart_even_between_samples(pitch):
    samples = held(frame(bandwidths=[15_000] * 7, pitch=pitch, VOICING=1), seconds=2)
    fine = np.abs(signal.resample_poly(samples, 16, 1))
    pulses, _ = signal.find_peaks(fine, height=0.7 * fine.max(), distance=16 * 40)
    assert np.diff(pulses[2:-2]) / 16 == pytest.approx(p.RATE / pitch, abs=0.13)


def test_quasi_sinusoidal_voicing_is_nearly_all_in_the_lowest_harmonics():
    def high_share(row):
        power = np.abs(np.fft.rfft(held(row))) ** 2
        return power[1_000:].sum() / power.sum()

    assert high_share(frame(MURMUR=1)) < 0.01 < 0.1 < high_share(frame(VOICING=1))


@pytest.mark.parametrize("source", ["ASPIRATION", "BYPASS"])
def test_noise_is_modulated_only_when_voiced(source):
    silent = Sources(0 * FLAT.pulses, FLAT.breath, FLAT.hiss)

    def depth(voicing):
        row = frame(bandwidths=[15_000] * 7, VOICING=voicing, **{source: 0.1})
        envelope = np.abs(np.fft.rfft(held(row, sources=silent) ** 2))
        return envelope[100] / envelope[0]

    assert depth(voicing=0) < 0.05 < 0.3 < depth(voicing=1)


def random_frames(seed, count=120):
    """Legal and violent: every parameter jumps anywhere in its range, in every frame."""
    random = np.random.default_rng(seed)
    frames = random.uniform(0, 1, (count, p.PARAMETERS + 1))
    frames[:, : p.VOICING] = np.exp(random.uniform(3, 9, (count, p.VOICING)))
    frames[:, p.PITCH] *= 1_200
    frames[count // 2 : count // 2 + 20, p.VOICING : p.PITCH] = 0
    return frames


@given(st.integers(0, 2**32), st.lists(st.integers(0, 120), max_size=8))
def test_the_samples_do_not_depend_on_the_block_size(seed, cuts):
    frames, streaming = random_frames(seed), Klatt(FLAT)
    blocks = [streaming.render(block) for block in np.split(frames, sorted(cuts))]
    assert np.array_equal(np.concatenate(blocks), Klatt(FLAT).render(frames))


@given(st.integers(0, 2**32), st.sampled_from([1, 5, 50]))
def test_the_output_is_finite_for_any_legal_parameters(seed, hold):
    frames = np.repeat(random_frames(seed, 600 // hold), hold, axis=0)
    assert np.isfinite(Klatt(FLAT).render(frames)).all()


@pytest.mark.parametrize("hertz", [0, 8_000, 1e9])
def test_the_output_is_finite_with_every_pole_at_one_extreme(hertz):
    assert np.isfinite(held(frame([hertz] * 7, [0] * 7, pitch=hertz, VOICING=1, A2=1))).all()


@pytest.mark.parametrize("frames", [np.zeros((3, 5)), np.full((3, p.PARAMETERS + 1), np.nan)])
def test_malformed_frames_are_refused(frames):
    with pytest.raises(ValueError, match="frames"):
        Klatt(FLAT).render(frames)


@pytest.mark.parametrize(
    "levels",
    [
        {"VOICING": 1, "MURMUR": 2, "TILT": 1_200, "NASAL_ZERO": 700},
        {"ASPIRATION": 1},
        {"VOICING": 0.1, "ASPIRATION": 0.02, "A2": 1, "BYPASS": 0.1},
    ],
)
def test_the_kernel_has_the_spectrum_that_the_tables_were_fitted_through(levels):
    equaliser = 0.5 * np.sin(np.arange(len(EQUALISER_HZ)) / 3)
    row = frame(bandwidths=[150, 200, 250, 300, 400, 500, 600], **levels)
    samples = held(row, 5, make_sources(equaliser, 0.005))[p.RATE :]
    power = np.abs(np.fft.rfft(samples)) ** 2 / len(samples)
    harmonics = np.arange(200, 7_500, 100)
    measured = [power[4 * hertz - 200 : 4 * hertz + 200].mean() for hertz in harmonics]
    closed = sum(power_spectrum(np.log(row[: p.PARAMETERS] + 1e-9)))
    expected = np.interp(harmonics, GRID_HZ, closed * equaliser_gain(equaliser, GRID_HZ) ** 2)
    assert np.abs(10 * np.log10(measured / expected)).max() < 1.2
