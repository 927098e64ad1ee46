/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Stand-ins from the general punctuation on, with the heavy, outlined and emoji
 * forms of the font's marks: entries of the table in unicode.c.
 */

{ 0x2010, '-', 6, MAX69XX_SAME },	/* ‐ to ― */
{ 0x2018, '\'', 4, MAX69XX_SAME },	/* ‘ ’ ‚ ‛ */
{ 0x201c, '"', 4, MAX69XX_SAME },	/* “ ” „ ‟ */
{ 0x2020, '+', 1, MAX69XX_SAME },	/* † */
{ 0x2022, 0x00b7, 1, MAX69XX_SAME },	/* • */
{ 0x2023, 0x2022, 1, MAX69XX_SAME },	/* ‣ */
{ 0x2024, '.', 1, MAX69XX_SAME },	/* ․ */
{ 0x2026, '_', 1, MAX69XX_SAME },	/* … */
{ 0x2032, '\'', 1, MAX69XX_SAME },	/* ′ */
{ 0x2033, '"', 1, MAX69XX_SAME },	/* ″ */
{ 0x2035, '\'', 1, MAX69XX_SAME },	/* ‵ */
{ 0x2036, '"', 1, MAX69XX_SAME },	/* ‶ */
{ 0x2039, '<', 1, MAX69XX_SAME },	/* ‹ */
{ 0x203a, '>', 1, MAX69XX_SAME },	/* › */
{ 0x203e, 0x00af, 1, MAX69XX_SAME },	/* ‾ */
{ 0x2043, '-', 1, MAX69XX_SAME },	/* ⁃ */
{ 0x2044, '/', 1, MAX69XX_SAME },	/* ⁄ */
{ 0x2070, '0', 1, MAX69XX_SAME },	/* ⁰ */
{ 0x2074, '4', 6, MAX69XX_RUN },	/* ⁴ to ⁹ */
{ 0x207a, '+', 1, MAX69XX_SAME },	/* ⁺ */
{ 0x207b, '-', 1, MAX69XX_SAME },	/* ⁻ */
{ 0x2080, '0', 10, MAX69XX_RUN },	/* ₀ to ₉ */
{ 0x208a, '+', 1, MAX69XX_SAME },	/* ₊ */
{ 0x208b, '-', 1, MAX69XX_SAME },	/* ₋ */
{ 0x20ac, 'E', 1, MAX69XX_SAME },	/* € */
{ 0x2113, 'l', 1, MAX69XX_SAME },	/* ℓ */
{ 0x2126, 0x03a9, 1, MAX69XX_SAME },	/* Ω */
{ 0x212a, 'K', 1, MAX69XX_SAME },	/* K */
{ 0x212b, 0x00c5, 1, MAX69XX_SAME },	/* Å */
{ 0x2190, '<', 1, MAX69XX_SAME },	/* ← */
{ 0x2192, '>', 1, MAX69XX_SAME },	/* → */
{ 0x21a9, 0x21b5, 1, MAX69XX_SAME },	/* ↩ */
{ 0x21af, 0x26a1, 1, MAX69XX_SAME },	/* ↯ */
{ 0x21b2, 0x21b5, 1, MAX69XX_SAME },	/* ↲ */
{ 0x21d0, 0x2190, 1, MAX69XX_SAME },	/* ⇐ */
{ 0x21d1, 0x2191, 1, MAX69XX_SAME },	/* ⇑ */
{ 0x21d2, 0x2192, 1, MAX69XX_SAME },	/* ⇒ */
{ 0x21d3, 0x2193, 1, MAX69XX_SAME },	/* ⇓ */
{ 0x21d4, 0x2194, 1, MAX69XX_SAME },	/* ⇔ */
{ 0x21d5, 0x2195, 1, MAX69XX_SAME },	/* ⇕ */
{ 0x21d6, 0x2196, 1, MAX69XX_SAME },	/* ⇖ */
{ 0x21d7, 0x2197, 1, MAX69XX_SAME },	/* ⇗ */
{ 0x21d8, 0x2198, 1, MAX69XX_SAME },	/* ⇘ */
{ 0x21d9, 0x2199, 1, MAX69XX_SAME },	/* ⇙ */
{ 0x21e6, 0x2190, 1, MAX69XX_SAME },	/* ⇦ */
{ 0x21e7, 0x2191, 1, MAX69XX_SAME },	/* ⇧ */
{ 0x21e8, 0x2192, 1, MAX69XX_SAME },	/* ⇨ */
{ 0x21e9, 0x2193, 1, MAX69XX_SAME },	/* ⇩ */
{ 0x2206, 0x0394, 1, MAX69XX_SAME },	/* ∆ */
{ 0x2211, 0x03a3, 1, MAX69XX_SAME },	/* ∑ */
{ 0x2212, '-', 1, MAX69XX_SAME },	/* − */
{ 0x2215, '/', 1, MAX69XX_SAME },	/* ∕ */
{ 0x2217, '*', 1, MAX69XX_SAME },	/* ∗ */
{ 0x2218, 0x00b0, 1, MAX69XX_SAME },	/* ∘ */
{ 0x2219, 0x00b7, 1, MAX69XX_SAME },	/* ∙ */
{ 0x2223, '|', 1, MAX69XX_SAME },	/* ∣ */
{ 0x2236, ':', 1, MAX69XX_SAME },	/* ∶ */
{ 0x223c, '~', 1, MAX69XX_SAME },	/* ∼ */
{ 0x22c5, 0x00b7, 1, MAX69XX_SAME },	/* ⋅ */
{ 0x22c6, 0x2605, 1, MAX69XX_SAME },	/* ⋆ */
{ 0x2396, '.', 1, MAX69XX_SAME },	/* ⎖ */
{ 0x23ce, 0x21b5, 1, MAX69XX_SAME },	/* ⏎ */
{ 0x23f0, 0x231a, 3, MAX69XX_SAME },	/* ⏰ ⏱ ⏲ */
{ 0x23f3, 0x231b, 1, MAX69XX_SAME },	/* ⏳ */
{ 0x23f4, 0x25c0, 1, MAX69XX_SAME },	/* ⏴ */
{ 0x23f5, 0x25b6, 1, MAX69XX_SAME },	/* ⏵ */
{ 0x23f6, 0x25b2, 1, MAX69XX_SAME },	/* ⏶ */
{ 0x23f7, 0x25bc, 1, MAX69XX_SAME },	/* ⏷ */
{ 0x23f9, 0x25a0, 1, MAX69XX_SAME },	/* ⏹ */
{ 0x23fa, 0x25cf, 1, MAX69XX_SAME },	/* ⏺ */
{ 0x23fe, 0x263e, 1, MAX69XX_SAME },	/* ⏾ */
{ 0x2500, '-', 1, MAX69XX_SAME },	/* ─ */
{ 0x2501, '-', 1, MAX69XX_SAME },	/* ━ */
{ 0x2502, '|', 1, MAX69XX_SAME },	/* │ */
{ 0x2503, '|', 1, MAX69XX_SAME },	/* ┃ */
{ 0x2581, '_', 1, MAX69XX_SAME },	/* ▁ */
{ 0x2594, 0x00af, 1, MAX69XX_SAME },	/* ▔ */
{ 0x25aa, 0x25a0, 1, MAX69XX_SAME },	/* ▪ */
{ 0x25ab, 0x2610, 1, MAX69XX_SAME },	/* ▫ */
{ 0x25b4, 0x25b2, 1, MAX69XX_SAME },	/* ▴ */
{ 0x25b5, 0x25b3, 1, MAX69XX_SAME },	/* ▵ */
{ 0x25b8, 0x25b6, 1, MAX69XX_SAME },	/* ▸ */
{ 0x25b9, 0x25b7, 1, MAX69XX_SAME },	/* ▹ */
{ 0x25ba, 0x25b6, 1, MAX69XX_SAME },	/* ► */
{ 0x25bb, 0x25b7, 1, MAX69XX_SAME },	/* ▻ */
{ 0x25be, 0x25bc, 1, MAX69XX_SAME },	/* ▾ */
{ 0x25bf, 0x25bd, 1, MAX69XX_SAME },	/* ▿ */
{ 0x25c2, 0x25c0, 1, MAX69XX_SAME },	/* ◂ */
{ 0x25c3, 0x25c1, 1, MAX69XX_SAME },	/* ◃ */
{ 0x25c4, 0x25c0, 1, MAX69XX_SAME },	/* ◄ */
{ 0x25c5, 0x25c1, 1, MAX69XX_SAME },	/* ◅ */
{ 0x25ca, 0x25c7, 1, MAX69XX_SAME },	/* ◊ */
{ 0x25e6, 0x2022, 1, MAX69XX_SAME },	/* ◦ */
{ 0x25ef, 0x25cb, 1, MAX69XX_SAME },	/* ◯ */
{ 0x25fb, 0x2610, 1, MAX69XX_SAME },	/* ◻ */
{ 0x25fc, 0x25a0, 1, MAX69XX_SAME },	/* ◼ */
{ 0x25fd, 0x2610, 1, MAX69XX_SAME },	/* ◽ */
{ 0x25fe, 0x25a0, 1, MAX69XX_SAME },	/* ◾ */
{ 0x2603, 0x2744, 1, MAX69XX_SAME },	/* ☃ */
{ 0x2607, 0x26a1, 2, MAX69XX_SAME },	/* ☇ ☈ */
{ 0x2611, 0x2713, 1, MAX69XX_SAME },	/* ☑ */
{ 0x2612, 0x2717, 1, MAX69XX_SAME },	/* ☒ */
{ 0x2614, 0x2602, 1, MAX69XX_SAME },	/* ☔ */
{ 0x263b, 0x263a, 1, MAX69XX_SAME },	/* ☻ */
{ 0x263c, 0x2600, 1, MAX69XX_SAME },	/* ☼ */
{ 0x263d, 0x263e, 1, MAX69XX_SAME },	/* ☽ */
{ 0x2662, 0x25c7, 1, MAX69XX_SAME },	/* ♢ */
{ 0x2664, 0x2660, 1, MAX69XX_SAME },	/* ♤ */
{ 0x2666, 0x25c6, 1, MAX69XX_SAME },	/* ♦ */
{ 0x2667, 0x2663, 1, MAX69XX_SAME },	/* ♧ */
{ 0x266c, 0x266b, 1, MAX69XX_SAME },	/* ♬ */
{ 0x266f, '#', 1, MAX69XX_SAME },	/* ♯ */
{ 0x269d, 0x2606, 1, MAX69XX_SAME },	/* ⚝ */
{ 0x26aa, 0x25cb, 1, MAX69XX_SAME },	/* ⚪ */
{ 0x26ab, 0x25cf, 1, MAX69XX_SAME },	/* ⚫ */
{ 0x26c4, 0x2744, 1, MAX69XX_SAME },	/* ⛄ */
{ 0x26c5, 0x2601, 1, MAX69XX_SAME },	/* ⛅ */
{ 0x26c6, 0x2602, 1, MAX69XX_SAME },	/* ⛆ */
{ 0x26c7, 0x2744, 1, MAX69XX_SAME },	/* ⛇ */
{ 0x26c8, 0x26a1, 1, MAX69XX_SAME },	/* ⛈ */
{ 0x2705, 0x2713, 1, MAX69XX_SAME },	/* ✅ */
{ 0x2714, 0x2713, 1, MAX69XX_SAME },	/* ✔ */
{ 0x2715, 0x2717, 2, MAX69XX_SAME },	/* ✕ ✖ */
{ 0x2718, 0x2717, 1, MAX69XX_SAME },	/* ✘ */
{ 0x271a, '+', 1, MAX69XX_SAME },	/* ✚ */
{ 0x2726, 0x2605, 1, MAX69XX_SAME },	/* ✦ */
{ 0x2727, 0x2606, 1, MAX69XX_SAME },	/* ✧ */
{ 0x2728, 0x2605, 1, MAX69XX_SAME },	/* ✨ */
{ 0x2729, 0x2606, 1, MAX69XX_SAME },	/* ✩ */
{ 0x272a, 0x2605, 1, MAX69XX_SAME },	/* ✪ */
{ 0x272d, 0x2605, 3, MAX69XX_SAME },	/* ✭ ✮ ✯ */
{ 0x2730, 0x2606, 1, MAX69XX_SAME },	/* ✰ */
{ 0x2731, '*', 1, MAX69XX_SAME },	/* ✱ */
{ 0x2733, '*', 1, MAX69XX_SAME },	/* ✳ */
{ 0x2745, 0x2744, 2, MAX69XX_SAME },	/* ❅ ❆ */
{ 0x274c, 0x2717, 1, MAX69XX_SAME },	/* ❌ */
{ 0x274e, 0x2717, 1, MAX69XX_SAME },	/* ❎ */
{ 0x2753, '?', 2, MAX69XX_SAME },	/* ❓ ❔ */
{ 0x2755, '!', 1, MAX69XX_SAME },	/* ❕ */
{ 0x2757, '!', 1, MAX69XX_SAME },	/* ❗ */
{ 0x2763, 0x2665, 2, MAX69XX_SAME },	/* ❣ ❤ */
{ 0x2794, 0x2192, 1, MAX69XX_SAME },	/* ➔ */
{ 0x2795, '+', 1, MAX69XX_SAME },	/* ➕ */
{ 0x2796, '-', 1, MAX69XX_SAME },	/* ➖ */
{ 0x2798, 0x2198, 1, MAX69XX_SAME },	/* ➘ */
{ 0x2799, 0x2192, 1, MAX69XX_SAME },	/* ➙ */
{ 0x279a, 0x2197, 1, MAX69XX_SAME },	/* ➚ */
{ 0x279c, 0x2192, 3, MAX69XX_SAME },	/* ➜ ➝ ➞ */
{ 0x27a1, 0x2192, 1, MAX69XX_SAME },	/* ➡ */
{ 0x27a4, 0x25b6, 1, MAX69XX_SAME },	/* ➤ */
{ 0x27f5, 0x2190, 1, MAX69XX_SAME },	/* ⟵ */
{ 0x27f6, 0x2192, 1, MAX69XX_SAME },	/* ⟶ */
{ 0x27f7, 0x2194, 1, MAX69XX_SAME },	/* ⟷ */
{ 0x2b05, 0x2190, 1, MAX69XX_SAME },	/* ⬅ */
{ 0x2b06, 0x2191, 1, MAX69XX_SAME },	/* ⬆ */
{ 0x2b07, 0x2193, 1, MAX69XX_SAME },	/* ⬇ */
{ 0x2b08, 0x2197, 1, MAX69XX_SAME },	/* ⬈ */
{ 0x2b09, 0x2196, 1, MAX69XX_SAME },	/* ⬉ */
{ 0x2b0a, 0x2198, 1, MAX69XX_SAME },	/* ⬊ */
{ 0x2b0b, 0x2199, 1, MAX69XX_SAME },	/* ⬋ */
{ 0x2b0c, 0x2194, 1, MAX69XX_SAME },	/* ⬌ */
{ 0x2b0d, 0x2195, 1, MAX69XX_SAME },	/* ⬍ */
{ 0x2b1b, 0x25a0, 1, MAX69XX_SAME },	/* ⬛ */
{ 0x2b1c, 0x2610, 1, MAX69XX_SAME },	/* ⬜ */
{ 0x2b24, 0x25cf, 1, MAX69XX_SAME },	/* ⬤ */
{ 0x2b25, 0x25c6, 1, MAX69XX_SAME },	/* ⬥ */
{ 0x2b26, 0x25c7, 1, MAX69XX_SAME },	/* ⬦ */
{ 0x2b50, 0x2605, 1, MAX69XX_SAME },	/* ⭐ */
{ 0x2b55, 0x25cb, 1, MAX69XX_SAME },	/* ⭕ */
{ 0x2b95, 0x2192, 1, MAX69XX_SAME },	/* ⮕ */
{ 0x2e3a, '-', 2, MAX69XX_SAME },	/* ⸺ ⸻ */
{ 0x3001, ',', 1, MAX69XX_SAME },	/* 、 */
{ 0x3002, '.', 1, MAX69XX_SAME },	/* 。 */
{ 0xa620, '0', 10, MAX69XX_RUN },	/* Vai digits */
{ 0xa789, ':', 1, MAX69XX_SAME },	/* ꞉ */
{ 0xa8d0, '0', 10, MAX69XX_RUN },	/* Saurashtra digits */
{ 0xa900, '0', 10, MAX69XX_RUN },	/* Kayah Li digits */
{ 0xa9d0, '0', 10, MAX69XX_RUN },	/* Javanese digits */
{ 0xa9f0, '0', 10, MAX69XX_RUN },	/* Myanmar Tai Laing digits */
{ 0xaa50, '0', 10, MAX69XX_RUN },	/* Cham digits */
{ 0xabf0, '0', 10, MAX69XX_RUN },	/* Meetei Mayek digits */
{ 0xfe50, ',', 2, MAX69XX_SAME },	/* ﹐ ﹑ */
{ 0xfe52, '.', 1, MAX69XX_SAME },	/* ﹒ */
{ 0xfe55, ':', 1, MAX69XX_SAME },	/* ﹕ */
{ 0xfe58, '-', 1, MAX69XX_SAME },	/* ﹘ */
{ 0xfe63, '-', 1, MAX69XX_SAME },	/* ﹣ */
{ 0xff01, '!', 94, MAX69XX_RUN },	/* ！ to ～ */
{ 0xff61, '.', 1, MAX69XX_SAME },	/* ｡ */
{ 0xff64, ',', 1, MAX69XX_SAME },	/* ､ */
{ 0xffe0, 0x00a2, 2, MAX69XX_RUN },	/* ￠ ￡ */
{ 0xffe5, 0x00a5, 1, MAX69XX_SAME },	/* ￥ */
{ 0x1f301, 0x2261, 1, MAX69XX_SAME },	/* 🌁 */
{ 0x1f302, 0x2602, 1, MAX69XX_SAME },	/* 🌂 */
{ 0x1f304, 0x2600, 2, MAX69XX_SAME },	/* 🌄 🌅 */
{ 0x1f307, 0x2600, 1, MAX69XX_SAME },	/* 🌇 */
{ 0x1f30a, 0x2248, 1, MAX69XX_SAME },	/* 🌊 */
{ 0x1f311, 0x25cb, 1, MAX69XX_SAME },	/* 🌑 */
{ 0x1f312, 0x263e, 3, MAX69XX_SAME },	/* 🌒 🌓 🌔 */
{ 0x1f315, 0x25cf, 1, MAX69XX_SAME },	/* 🌕 */
{ 0x1f316, 0x263e, 4, MAX69XX_SAME },	/* 🌖 🌗 🌘 🌙 */
{ 0x1f31e, 0x2600, 1, MAX69XX_SAME },	/* 🌞 */
{ 0x1f31f, 0x2605, 1, MAX69XX_SAME },	/* 🌟 */
{ 0x1f323, 0x2600, 2, MAX69XX_SAME },	/* 🌣 🌤 */
{ 0x1f325, 0x2601, 1, MAX69XX_SAME },	/* 🌥 */
{ 0x1f326, 0x2602, 2, MAX69XX_SAME },	/* 🌦 🌧 */
{ 0x1f328, 0x2744, 1, MAX69XX_SAME },	/* 🌨 */
{ 0x1f329, 0x26a1, 1, MAX69XX_SAME },	/* 🌩 */
{ 0x1f32a, 0x1f300, 1, MAX69XX_SAME },	/* 🌪 */
{ 0x1f32b, 0x2261, 1, MAX69XX_SAME },	/* 🌫 */
{ 0x1f32c, 0x2248, 1, MAX69XX_SAME },	/* 🌬 */
{ 0x1f3b5, 0x266a, 1, MAX69XX_SAME },	/* 🎵 */
{ 0x1f3b6, 0x266b, 1, MAX69XX_SAME },	/* 🎶 */
{ 0x1f3e0, 0x2302, 2, MAX69XX_SAME },	/* 🏠 🏡 */
{ 0x1f493, 0x2665, 1, MAX69XX_SAME },	/* 💓 */
{ 0x1f495, 0x2665, 3, MAX69XX_SAME },	/* 💕 💖 💗 */
{ 0x1f499, 0x2665, 4, MAX69XX_SAME },	/* 💙 💚 💛 💜 */
{ 0x1f4a6, 0x1f4a7, 1, MAX69XX_SAME },	/* 💦 */
{ 0x1f4a8, 0x2248, 1, MAX69XX_SAME },	/* 💨 */
{ 0x1f4e7, 0x2709, 3, MAX69XX_SAME },	/* 📧 📨 📩 */
{ 0x1f506, 0x2600, 1, MAX69XX_SAME },	/* 🔆 */
{ 0x1f509, 0x1f508, 2, MAX69XX_SAME },	/* 🔉 🔊 */
{ 0x1f534, 0x25cf, 2, MAX69XX_SAME },	/* 🔴 🔵 */
{ 0x1f536, 0x25c6, 4, MAX69XX_SAME },	/* 🔶 🔷 🔸 🔹 */
{ 0x1f53a, 0x25b2, 1, MAX69XX_SAME },	/* 🔺 */
{ 0x1f53b, 0x25bc, 1, MAX69XX_SAME },	/* 🔻 */
{ 0x1f53c, 0x25b2, 1, MAX69XX_SAME },	/* 🔼 */
{ 0x1f53d, 0x25bc, 1, MAX69XX_SAME },	/* 🔽 */
{ 0x1f550, 0x231a, 24, MAX69XX_SAME },	/* 🕐 to 🕧 */
{ 0x1f5a4, 0x2665, 1, MAX69XX_SAME },	/* 🖤 */
{ 0x1f5d9, 0x2717, 1, MAX69XX_SAME },	/* 🗙 */
{ 0x1f5f2, 0x26a1, 1, MAX69XX_SAME },	/* 🗲 */
{ 0x1f5f4, 0x2717, 1, MAX69XX_SAME },	/* 🗴 */
{ 0x1f5f8, 0x2713, 2, MAX69XX_SAME },	/* 🗸 🗹 */
{ 0x1f60a, 0x263a, 1, MAX69XX_SAME },	/* 😊 */
{ 0x1f61e, 0x2639, 2, MAX69XX_SAME },	/* 😞 😟 */
{ 0x1f641, 0x2639, 1, MAX69XX_SAME },	/* 🙁 */
{ 0x1f642, 0x263a, 1, MAX69XX_SAME },	/* 🙂 */
{ 0x1f7e0, 0x25cf, 5, MAX69XX_SAME },	/* 🟠 to 🟤 */
{ 0x1f90d, 0x2665, 2, MAX69XX_SAME },	/* 🤍 🤎 */
{ 0x1f9e1, 0x2665, 1, MAX69XX_SAME },	/* 🧡 */
