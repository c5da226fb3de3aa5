<w:comments xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main">
<w:comment w:id="1" w:author="Relecture" w:date="2024-01-01T00:00:00Z"><w:p><w:r><w:t>Lesquelles ?</w:t></w:r></w:p></w:comment>
</w:comments>
