# No colours. NO_COLOR selects this theme.
version: 1
text: plain
muted: dim
heading: bold
border: dim
focus: bold
key: bold
selection: reversed
good: plain
bad: bold
warning: bold
interval: bold
member: reversed
source: bold reversed
sink: bold reversed
boundary: plain
below: plain
marked: reversed
epsilon: plain
epsilon-prime: plain
pi: plain
pi-prime: plain
cleared: plain
coupling: italic
pivot: bold underlined
changed: bold
answer: bold reversed
heat: dim
cycle: bold
# The pixels of the plane: a colour each, or none for shades made of characters.
shade-1: none
shade-2: none
shade-3: none
shade-4: none
region: none
deep-region: none
line: none
