#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# manual.sh DIRECTORY: writes the manual there as the packages have it, without the pages and
# passages that need the source. Such a passage stands between <!-- source --> and <!-- /source -->.

set -euo pipefail

top=$(dirname "$0")/..
export omitted='architecture|performance|testing'

mkdir -p "$1/Documentation"
cp "$top/README.md" "$1"
for page in "$top"/Documentation/*; do
	[[ ${page##*/} =~ ^($omitted)\.md$ ]] || cp "$page" "$1/Documentation"
done

perl -0 -i -pe '
	s{^<!-- source -->\n.*?^<!-- /source -->\n}{}gms;
	s{<!-- source -->.*?<!-- /source -->}{}gs;

	# An omitted page loses its row in the table of pages, and other links to it become text.
	my $link = qr{\[([^][]*)\]\((?:Documentation/)?((?:$ENV{omitted})\.md)[^)]*\)};
	s{^\| $link \|.*\n}{}gm;
	s{$link}{$1 (Documentation/$2 in the source)}g;

	s{\[GPL-2.0\]\(LICENSE\)}{GPL-2.0};
	s{\n{3,}}{\n\n}g;
' "$1/README.md" "$1"/Documentation/*.md
