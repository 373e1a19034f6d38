# SPDX-License-Identifier: GPL-2.0
# The tree check's targets, for the top Makefile.

tree-paren := (
define tree-newline


endef
# make would end the command at a newline, so the shell puts it back from a variable.
tree-quoted = '$(subst $(tree-newline),'"$$newline"',$(subst ','\'',$1))'
tree-define-newline = newline=$$(printf '\n.'); newline=$${newline%.};
tree-exists = $(shell test -e $(call tree-quoted,$1) && echo yes)
tree-has-reference = $(findstring $$$(tree-paren),$1)$(findstring $${,$1)$(findstring $$$$,$1)
# A name is taken as it was typed, unless no such file exists and it has $(NAME) or $$ in it.
tree-expands = $(and $(call tree-has-reference,$1),$(if $(call tree-exists,$1),,yes))
tree-name = $(call tree-quoted,$(if $(call tree-expands,$(value $1)),$($1),$(value $1)))

# make would expand these in order to export them, and so run a $(...) in a file's name.
unexport DTB NODE OVERLAY EDID

# The Makefile's own KDIR is this machine's kernel, which says nothing of the board's.
tree-kernel = $(call tree-name,$(if $(filter file undefined,$(origin KDIR)),KERNEL_SRC,KDIR))

tree-is-typed = $(findstring command line,$(origin $1))
tree-variables = $(foreach name,$(.VARIABLES),$(if $(call tree-is-typed,$(name)),$(name)))

tree-check = $(tree-define-newline) treecheck/run.sh \
	--dtb=$(call tree-name,DTB) --overlay=$(call tree-name,OVERLAY) \
	--node=$(call tree-name,NODE) --panel=$(call tree-name,PANEL) --edid=$(call tree-name,EDID) \
	--kdir=$(tree-kernel) --links=$(call tree-name,LINKS) --accept=$(call tree-name,ACCEPT) \
	--out=$(if $(value OUT),$(call tree-name,OUT),out) \
	--make-variables=$(call tree-quoted,$(strip $(tree-variables))) \
	--make-goals=$(call tree-quoted,$(MAKECMDGOALS))

.PHONY: check-tree demo-tree

check-tree:
	@$(tree-check)

demo-tree:
	@$(tree-check) --boot
