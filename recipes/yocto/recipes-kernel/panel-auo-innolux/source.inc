LICENSE = "GPL-2.0-only"
LIC_FILES_CHKSUM = "file://LICENSE;md5=b234ee4d69f5fce4486a80fdaf4a4263"

def pai_version(d):
    header = d.expand("${PAI_SOURCE_DIR}/drivers/version.h")
    bb.parse.mark_dependency(d, header)
    with open(header) as file:
        return file.read().split('PAI_VERSION "')[1].split('"')[0]

PV := "${@pai_version(d)}"

# With subdir, they land where every release of Yocto has S by default.
FILESEXTRAPATHS:prepend = "${PAI_SOURCE_DIR}:"
SRC_URI = "${@' '.join('file://%s;subdir=${BP}' % name for name in d.getVar('PAI_FILES').split())}"
