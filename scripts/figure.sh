#!/usr/bin/env bash
# Redraws the README's figure from the HTML of the progression family.
set -euo pipefail
cd "$(dirname "$0")/.."

page=$(cargo run --quiet --release -- derive --example progression --format html)
{
    echo '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1120 410" font-family="Georgia,serif" font-size="13">'
    echo '<style>'
    sed -n '/^svg path/,/^text.point/p' <<<"$page"
    echo '</style><rect width="1120" height="410" style="fill:#fff"/>'
    # The page has the answer's two views and then the quadrics; here the quadrics come first.
    awk '/^<svg viewBox/ { sub(/<svg/, "<svg x=\"" (++n % 3) * 375 + 5 "\" width=\"360\" height=\"410\"") }
        /^<figcaption/ { inside = 0 } inside; /^<figure>/ { inside = 1 }' <<<"$page"
    echo '</svg>'
} >docs/figure.svg
