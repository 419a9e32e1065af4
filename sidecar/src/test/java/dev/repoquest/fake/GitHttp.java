package dev.repoquest.fake;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.transport.PacketLineOut;
import org.eclipse.jgit.transport.ReceiveCommand;
import org.eclipse.jgit.transport.ReceivePack;
import org.eclipse.jgit.transport.RefAdvertiser;
import org.eclipse.jgit.transport.UploadPack;

/** Git's smart HTTP protocol, served by JGit. */
record GitHttp(Model model) {
  private static final String RECEIVE = "git-receive-pack";

  void register(RoutesConfig routes) {
    routes.get("/{owner}/{repo}/info/refs", this::advertise);
    routes.post("/{owner}/{repo}/git-upload-pack", context -> serve(context, false));
    routes.post("/{owner}/{repo}/" + RECEIVE, context -> serve(context, true));
  }

  private void advertise(Context context) throws IOException {
    String service = context.queryParam("service");
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    PacketLineOut lines = new PacketLineOut(out);
    lines.writeString("# service=" + service + "\n");
    lines.end();
    synchronized (model) {
      if (service.equals(RECEIVE)) {
        receiver(context).sendAdvertisedRefs(new RefAdvertiser.PacketLineOutRefAdvertiser(lines));
      } else {
        uploader(context).sendAdvertisedRefs(new RefAdvertiser.PacketLineOutRefAdvertiser(lines));
      }
    }
    context.contentType("application/x-" + service + "-advertisement").result(out.toByteArray());
  }

  private void serve(Context context, boolean receiving) throws IOException {
    InputStream body = new ByteArrayInputStream(context.bodyAsBytes());
    InputStream in =
        "gzip".equals(context.header("Content-Encoding")) ? new GZIPInputStream(body) : body;
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    synchronized (model) {
      if (receiving) {
        ReceivePack receiver = receiver(context);
        List<ReceiveCommand> accepted = new ArrayList<>();
        receiver.setPostReceiveHook((pack, commands) -> accepted.addAll(commands));
        receiver.receive(in, out, null);
        if (!accepted.isEmpty()) {
          model.repo(context).branchesMoved();
          model.announce("push", model.repo(context), model.caller(context));
        }
      } else {
        uploader(context).upload(in, out, null);
      }
    }
    context
        .contentType("application/x-" + (receiving ? RECEIVE : "git-upload-pack") + "-result")
        .result(out.toByteArray());
  }

  private UploadPack uploader(Context context) {
    Repository git = model.repo(context).git;
    git.getConfig().setBoolean("uploadpack", null, "allowfilter", model.partialFetch);
    UploadPack uploader = new UploadPack(git);
    uploader.setBiDirectionalPipe(false);
    uploader.setRequestPolicy(UploadPack.RequestPolicy.ANY);
    return uploader;
  }

  private ReceivePack receiver(Context context) {
    model.caller(context);
    FakeRepo repo = model.repo(context);
    if (repo.is("archived")) {
      throw Model.refuse(403);
    }
    ReceivePack receiver = new ReceivePack(repo.git);
    receiver.setBiDirectionalPipe(false);
    receiver.setPreReceiveHook(
        (pack, commands) -> {
          if (!repo.isWritableBy(model.caller(context))
              || commands.stream()
                  .anyMatch(
                      command -> repo.protects(Repository.shortenRefName(command.getRefName())))) {
            commands.forEach(
                command ->
                    command.setResult(
                        ReceiveCommand.Result.REJECTED_OTHER_REASON, "pre-receive hook declined"));
          }
        });
    return receiver;
  }
}
